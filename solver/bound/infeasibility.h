// Why an instance has no tour.
#pragma once

#include <string>
#include <string_view>

#include "core/instance.h"

namespace subtour {

// A simple reason, in the user's own cities, if there is one. Requires an instance whose subtour LP
// is infeasible.
[[nodiscard]] std::string explain_infeasibility(const Instance& instance, const TourShape& shape);

// The reason where it takes more than the subtour LP to tell.
inline constexpr std::string_view only_fractional_tours =
    "the edges allow a fractional tour, but no whole one";

// A graph with fewer edges than a path. It is settled before anything is allocated for its cities.
[[nodiscard]] bool has_too_few_edges(const Instance& instance);

}  // namespace subtour
