// Constants for the cities that explain as much of the costs as they can.
//
// The duals of the subtour LP usually do. But a degenerate basis can hold an artificial loop, or a
// huge cost that stands for a missing edge, and its duals then say little. So other odd 1-forests
// are tried too: the constants of each explain its own edges exactly.
#pragma once

#include "simplex/nested/lp.h"
#include "solver/pricing/problem.h"

namespace subtour {

struct TollFit {
  IdVector<CityId, double> constants;
  // The size of an ordinary cost once they are taken off; above 0. No toll changes it.
  double typical_cost;
};

// The LP's edges that are neither fixed nor to a hub, whose edges cost nothing whatever the tolls.
[[nodiscard]] bool is_ordinary_edge(const Problem& problem, const Lp<double>& lp, VarId var);

// `step` divides all costs, or is 0 if they are real.
[[nodiscard]] TollFit fit_tolls(const Problem& problem, const Lp<double>& lp, double step);

}  // namespace subtour
