// Signs that some listed costs stand for no cost at all.
#pragma once

#include <optional>
#include <string>

#include "core/instance.h"

namespace subtour {

// Says so if one triangle of a matrix is all zeros, or if the only negative cost is one such as -1.
// With `doubt_zeros`, also if many costs of a matrix are 0. Linear in the listed costs.
[[nodiscard]] std::optional<std::string> find_cost_warning(const Instance& instance,
                                                           bool doubt_zeros);

// If one triangle of a directed matrix holds only zeros and forbidden edges, makes the other one
// count both ways.
void mirror_filled_triangle(Instance& instance);

}  // namespace subtour
