// From a file to an instance.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/instance.h"
#include "io/byte_source.h"
#include "io/read_options.h"

namespace subtour {

struct LoadedInstance {
  Instance instance;
  std::vector<std::string> warnings;  // Each starts with the file's name.
};

// Reads a TSPLIB file or a table, plain or gzipped; "-" is standard input. Throws InputError.
[[nodiscard]] LoadedInstance read_instance(const std::string& path,
                                           const ReadOptions& options = {});
[[nodiscard]] LoadedInstance read_instance(std::unique_ptr<ByteSource> source,
                                           const ReadOptions& options = {});

// "euclidean", "manhattan", "maximum", "haversine" or a name from TSPLIB, in any letter case.
[[nodiscard]] std::optional<Metric> metric_named(std::string_view name);

}  // namespace subtour
