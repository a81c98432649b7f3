// Signs that the coordinates of an instance were not meant for its metric.
#pragma once

#include <optional>
#include <string>

#include "core/instance.h"

namespace subtour {

// Says so if rounding wipes out the distances between neighbours, or if latitudes and longitudes
// cannot be degrees. O(n).
[[nodiscard]] std::optional<std::string> find_coordinate_warning(const Instance& instance);

// Whether points in a plane fit the globe, and lie as places do: far from 0 for their spread, or
// all around the world. O(n).
[[nodiscard]] bool looks_like_degrees(const Instance& instance);

}  // namespace subtour
