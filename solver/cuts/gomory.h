// Chvatal-Gomory cuts from rows of the tableau (Stratopoulos 4.3).
//
// Floating point only suggests the multipliers. They are recovered as fractions, and the cut is a
// rounded Cut made of whole numbers, so it holds for all tours and gives every edge a coefficient.
#pragma once

#include <cstdint>
#include <vector>

#include "search/node_lp.h"
#include "separation/cut.h"

namespace subtour {

// Up to `most` normalised and distinct cuts that the LP's point violates, from both signs of the
// rows of its most fractional edges. A row is skipped if it has no small denominator, or needs a
// branching row or a rounded one. Requires a primal feasible basis, which need not be optimal.
[[nodiscard]] std::vector<Cut> find_gomory_cuts(const search::NodeLp& lp, std::int32_t most);

}  // namespace subtour
