// From a file to an instance.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/byte_source.h"
#include "io/loaded_instance.h"
#include "io/read_options.h"

namespace subtour {

// Reads any format of docs/input.md, plain or gzipped; "-" is standard input. Throws InputError,
// and OptionError if the roles of columns make no sense for any file.
[[nodiscard]] LoadedInstance read_instance(const std::string& path,
                                           const ReadOptions& options = {});
[[nodiscard]] LoadedInstance read_instance(std::unique_ptr<ByteSource> source,
                                           const ReadOptions& options = {});

// "euclidean", "manhattan", "maximum", "haversine" or a name from TSPLIB, in any letter case.
[[nodiscard]] std::optional<Metric> metric_named(std::string_view name);

}  // namespace subtour
