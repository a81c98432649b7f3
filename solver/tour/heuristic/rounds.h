// Local search on a whole cycle: a small one as one district, a large one district by district.
//
// That goes in rounds. First the cycle is cut into stretches, which threads improve at the same
// time, since each keeps its ends. That leaves out the seams: the cities with a candidate in
// another stretch. They get their share of the kicks next, in districts of cities with neighbouring
// numbers, one after another. So no move shifts many cities, and the data of a search stay in the
// cache.
//
// Invariant: the cycle never gains weight, and the districts depend on the seed and size alone.
#pragma once

#include "solver/tour/heuristic/district.h"
#include "solver/tour/heuristic/heuristic.h"

namespace subtour {

[[nodiscard]] Cycle search_in_rounds(const SearchSpace& space, const Candidates& candidates,
                                     Cycle cycle, const Effort& effort);

}  // namespace subtour
