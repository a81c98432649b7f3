// A basis whose point is a given tour.
//
// Every edge is at a bound there. So any basis will do in which the nonbasic edges have the tour's
// values and the rows that are slack at the tour have basic slacks. Keeping the rest of an optimal
// basis starts the pivots at good duals.
#pragma once

#include <optional>
#include <span>

#include "solver/cuts/cut_lp.h"

namespace subtour {

// The LP with the tour's edges among its columns, and without the cuts that are slack at the tour.
// Nothing if the tour breaks a bound or a branching row, or uses a missing edge.
[[nodiscard]] std::optional<LpState> state_for_tour(const CutContext& context, LpState state,
                                                    std::span<const CityId> tour);

// Requires an LP that was just made from such a state. Its point is the tour after a refresh.
void raise_tour_edges(CutLp& lp, std::span<const CityId> tour);

}  // namespace subtour
