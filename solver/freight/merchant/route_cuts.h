// Inequalities that hold for every route through the depot, on its arcs x and its loops.
#pragma once

#include <cstdint>
#include <vector>

#include "core/deadline.h"
#include "solver/freight/merchant/arcs.h"

namespace subtour::freight {

// A set S without the depot is left if its city v is visited. By the degrees, that is: the arcs
// within S, and the loops of S but that of v, add up to at most |S| - 1. It makes one flow for each
// city, and an empty result proves that all these hold.
[[nodiscard]] std::vector<mis::Inequality> find_subtours(Arcs arcs, const ArcValues& point,
                                                         CityId depot);

// A cycle that avoids the depot has at most all but one of its arcs. The other arcs and the loops
// of its cities are lifted into that one by one, the largest in the point first. It tries the short
// cycles that nearly reach the limit.
[[nodiscard]] std::vector<mis::Inequality> find_lifted_cycles(Arcs arcs, const ArcValues& point,
                                                              CityId depot,
                                                              const Deadline& deadline);

}  // namespace subtour::freight
