// Local search on a cycle small enough to be one district.
//
// In each generation two short runs start from the best cycle, perhaps on two threads, and it is
// crossed with both results. Runs gain in different places, so their gains mostly add up. One run
// starts from a shaken cycle, and both do after a generation with no gain. Such a run ends longer
// as a rule, but crossing keeps just the parts in which it is shorter.
//
// Invariant: the cycle never gains weight, and the runs depend on the seed and size alone.
#pragma once

#include "solver/tour/heuristic/district.h"
#include "solver/tour/heuristic/heuristic.h"

namespace subtour {

[[nodiscard]] Cycle search_in_generations(const SearchSpace& space, Cycle cycle,
                                          const Effort& effort);

}  // namespace subtour
