// A basis whose point is a given tour.
//
// Every edge is at a bound there. So any basis will do in which the nonbasic edges have the tour's
// values and the rows that are slack at the tour have basic logicals. Keeping the rest of an
// optimal basis starts the pivots at good duals.
#pragma once

#include <optional>
#include <span>

#include "search/node_lp.h"

namespace subtour {

// The LP with the tour's edges among its columns, and without the cuts that are slack at the tour.
// Requires a valid tour. Nothing if it breaks a bound or a branching row.
[[nodiscard]] std::optional<search::LpState> state_for_tour(search::LpState state,
                                                            std::span<const CityId> tour);

// Moves an LP that was just made from such a state to the tour.
void raise_tour_edges(search::NodeLp& lp, std::span<const CityId> tour);

}  // namespace subtour
