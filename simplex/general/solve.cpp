#include "simplex/general/solve.h"

#include "simplex/general/dual_simplex.h"
#include "simplex/general/primal_simplex.h"

namespace subtour::general {
namespace {

// Rounding errors can cost the primal method its feasible basis.
constexpr int most_attempts = 3;

}  // namespace

Outcome solve(Lp& lp, const Options& options, const Limits& limits, PivotCounts& counts) {
  DualSimplex dual(lp, options, counts);
  PrimalSimplex primal(lp, options, counts);
  lp.restore_true_costs();
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    Outcome outcome = dual.solve(limits);
    if (outcome.end != End::optimal) return outcome;
    lp.restore_true_costs();
    if (const End end = primal.solve(limits); end != End::unfinished) return {end};
  }
  return {End::unfinished};
}

}  // namespace subtour::general
