// From a file to an instance.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/instance.h"
#include "io/byte_source.h"

namespace subtour {

struct LoadedInstance {
  Instance instance;
  std::vector<std::string> warnings;  // Each starts with the file's name.
};

// Reads a TSPLIB file, plain or gzipped, or standard input if `path` is "-". Throws InputError.
[[nodiscard]] LoadedInstance read_instance(const std::string& path);
[[nodiscard]] LoadedInstance read_instance(std::unique_ptr<ByteSource> source);

}  // namespace subtour
