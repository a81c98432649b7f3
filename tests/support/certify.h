// Checks of a solved LP that share no code with pricing or separation.
#pragma once

#include "simplex/nested/lp.h"
#include "simplex/nested/simplex_options.h"
#include "solver/pricing/problem.h"

namespace subtour {

// What the duals prove, with every pair of cities priced by a walk up the tree.
[[nodiscard]] double dual_bound_by_brute_force(const Problem& problem, const Lp<double>& lp);

[[nodiscard]] double cost_of_point(const Lp<double>& lp);

// By Stoer and Wagner's algorithm on a full matrix. O(n^3).
[[nodiscard]] double minimum_cut_of_point(const Lp<double>& lp);

// Solves the subtour LP. A feasible point and a dual bound of the same value prove the answer.
void expect_certified(const Instance& instance, const SimplexOptions& options = {});

}  // namespace subtour
