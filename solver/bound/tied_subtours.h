// Joins subtours where that costs nothing.
#pragma once

#include "simplex/nested/lp.h"

namespace subtour {

// On a lattice most edges tie, and the optimal point has subtours by accident. Cutting them off
// would take a long series of degenerate pivots. Instead, where edges ab and cd of two subtours can
// give way to ac and bd at no cost, they do. Requires an optimal basis with no cuts and capacities
// of 1, and leaves it so.
void join_tied_subtours(Lp<double>& lp);

}  // namespace subtour
