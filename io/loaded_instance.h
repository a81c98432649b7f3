// An instance, with what else its file had to tell.
#pragma once

#include <string>
#include <vector>

#include "core/instance.h"
#include "io/numbering.h"

namespace subtour {

struct LoadedInstance {
  Instance instance;
  std::vector<std::string> warnings;  // Each starts with the file's name.
  // What was read, such as "columns lat and lon; ignored: phone". Empty for TSPLIB.
  std::string reading;
  Numbering numbering;
};

}  // namespace subtour
