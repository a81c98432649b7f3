// A picture of a map: each label as its rectangle with the name in it, and each point as a dot,
// which is red if it has no label.
#pragma once

#include <span>
#include <string>

#include "core/label_map.h"

namespace subtour {

// With no names, a point has its number.
[[nodiscard]] std::string map_svg(const LabelMap& map, std::span<const std::string> names,
                                  std::span<const PlacedLabel> labels);

}  // namespace subtour
