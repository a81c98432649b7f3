// Pictures of a tour, and of the point of an LP with its nested cuts. See docs/output.md.
#pragma once

#include <span>
#include <string>

#include "core/instance.h"
#include "core/lp_solution.h"

namespace subtour {

// Whether the cities have coordinates, if only for drawing.
[[nodiscard]] bool can_draw(const Instance& instance);

// Requires `can_draw(instance)`. Time and size grow with the cities and the edges above 0, however
// deeply the cuts nest.
[[nodiscard]] std::string solution_svg(const Instance& instance, const LpSolution& solution);

// The same requirement. The `caption` stands in the legend.
[[nodiscard]] std::string tour_svg(const Instance& instance, const TourShape& shape,
                                   std::span<const CityId> tour, const std::string& caption);

}  // namespace subtour
