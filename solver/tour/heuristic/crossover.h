// Partition crossover, after Whitley, Hains and Howe: the best of two tours, part by part.
//
// The edges that are in just one of two tours fall into connected parts. In each part, every city
// has as many edges of one tour as of the other, so exchanging them keeps all degrees. It is done
// wherever it gains and leaves one cycle, for single parts and then for pairs.
//
// Invariant: every edge that both tours have is kept, and so is every fixed one.
#pragma once

#include "solver/tour/heuristic/district.h"

namespace subtour {

// A cycle that weighs no more than either. Ties go to the first.
[[nodiscard]] Cycle cross(const Weights& weights, const Cycle& one, const Cycle& other);

}  // namespace subtour
