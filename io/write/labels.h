// The names of the cities in a small picture, each where it hides least.
#pragma once

#include <span>
#include <string>

#include "core/instance.h"
#include "core/lp_solution.h"
#include "io/write/layout.h"

namespace subtour {

// SVG elements with each city's label, or else its number. Takes quadratic time.
[[nodiscard]] std::string svg_labels(const Instance& instance, const Layout& layout,
                                     std::span<const LpSolution::CityEdge> edges);

// Printable, and cut short with an ellipsis if it has more than `limit` characters.
[[nodiscard]] std::string shortened(std::string_view text, int limit);

}  // namespace subtour
