// A picture of the point of an LP: cities, edges and nested cuts. See docs/output.md.
#pragma once

#include <string>

#include "core/instance.h"
#include "core/lp_solution.h"

namespace subtour {

// Whether the cities have coordinates, if only for drawing.
[[nodiscard]] bool can_draw(const Instance& instance);

// Requires `can_draw(instance)`. Time and size grow with the cities and the edges above 0, however
// deeply the cuts nest.
[[nodiscard]] std::string solution_svg(const Instance& instance, const LpSolution& solution);

}  // namespace subtour
