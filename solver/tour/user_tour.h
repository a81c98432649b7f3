// Between tours of an instance and cycles of its tour problem.
#pragma once

#include <span>

#include "core/instance.h"
#include "solver/pricing/problem.h"
#include "solver/tour/cycle.h"
#include "solver/tour/tour.h"

namespace subtour {

// Requires a valid tour of that shape. An undirected path may run either way.
[[nodiscard]] Cycle cycle_of_tour(const Problem& problem, const TourShape& shape,
                                  std::span<const CityId> tour);

// Requires a valid cycle. Where both directions would do, it takes the one that is first in
// dictionary order. The length is the double nearest to the exact sum.
[[nodiscard]] UserTour tour_of_cycle(const Instance& instance, const TourShape& shape,
                                     const Problem& problem, std::span<const CityId> cycle);

// A whole number that divides every usable cost, or 0 unless all are whole. Beyond some thousand
// points with an unrounded metric it does not try all pairs, and says 0 unless the coordinates make
// it plain.
[[nodiscard]] double cost_step(const Instance& instance);

}  // namespace subtour
