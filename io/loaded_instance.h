// An instance, with what else its file had to tell.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/instance.h"
#include "io/numbering.h"

namespace subtour {

// For each extra column that was asked for, what each point or edge has there.
using ExtraValues = std::vector<std::vector<std::optional<double>>>;

struct LoadedInstance {
  Instance instance;
  std::vector<std::string> warnings;  // Each starts with the file's name.
  // What was read, such as "columns lat and lon; ignored: phone". Empty for TSPLIB.
  std::string reading;
  Numbering numbering;
  ExtraValues extras;  // Empty unless the file is read as a table of points or of edges.
};

}  // namespace subtour
