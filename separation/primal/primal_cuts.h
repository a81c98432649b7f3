// Primal separation (Stratopoulos, chapter 4): cuts that a point violates and that are tight at a
// tour. A tour lists all cities, the first not repeated. Cuts are normalised, and none comes twice.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/deadline.h"
#include "separation/cut.h"
#include "separation/incidence.h"

namespace subtour {

// Exact: the subtour cuts that are tight at a tour are those of its segments. For each first city
// it gives the most violated. O(edges * tour edges below 1).
[[nodiscard]] std::vector<Cut> find_segment_cuts(const Support& point,
                                                 std::span<const CityId> tour);

// Exact (Letchford and Lodi), for a point that violates no segment cut. Takes a flow for each edge
// on which the point and the tour differ.
[[nodiscard]] std::vector<Cut> find_primal_blossoms(const Support& point,
                                                    std::span<const CityId> tour,
                                                    const Deadline& deadline);

// Edge i joins the cities at the places i and i + 1.
[[nodiscard]] Support support_of_tour(std::span<const CityId> tour);
// The tour that a point is, if it is one.
[[nodiscard]] std::optional<std::vector<CityId>> tour_of_support(const Support& point);

// The point that lies `share` of the way to the tour. Halfway, it violates the same tight cuts, and
// no other subtour cut, so it suits the separators that know of no tour.
[[nodiscard]] Support towards(const Support& point, std::span<const CityId> tour, double share);

}  // namespace subtour
