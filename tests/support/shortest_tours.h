// The shortest tours of a few cities, by Bellman, Held and Karp's recursion in exact arithmetic.
#pragma once

#include <gmpxx.h>

#include <span>
#include <vector>

#include "core/instance.h"

namespace subtour {

using CityOrder = std::vector<CityId>;

// A shortest tour, and then a shortest of those that are longer, as far as there are any. Costs are
// cut off at 2^-60. For up to about 15 cities.
[[nodiscard]] std::vector<CityOrder> two_shortest_tours(const Instance& instance,
                                                        const TourShape& shape);

// Requires a valid tour.
[[nodiscard]] mpq_class true_length(const Instance& instance, const TourShape& shape,
                                    std::span<const CityId> tour);

}  // namespace subtour
