// Edges are ruled out or required by their reduced costs, when no tour up to a ceiling can do
// otherwise. The bounds that decide this are exact.
#pragma once

#include "solver/cuts/cut_lp.h"
#include "solver/cuts/cut_prices.h"

namespace subtour {

// For the root: makes the edges that are not ruled out the reserve, unless they are too many.
void eliminate_edges(const CutPrices& prices, double ceiling, CutContext& context);

// The LP's state with edges fixed, and with those that are far from entering left to pricing.
[[nodiscard]] LpState pruned_state(const CutLp& lp, const CutPrices& prices, double ceiling);

}  // namespace subtour
