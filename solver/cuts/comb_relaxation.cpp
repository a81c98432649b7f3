#include "solver/cuts/comb_relaxation.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "solver/cuts/cut_rounds.h"

namespace subtour {
namespace {

constexpr std::int32_t rounds_per_pricing = 4;
// Combs are sought until a few rounds gain less than this share of all that has been gained.
constexpr double least_share = 2e-4;
constexpr std::int32_t weak_passes = 10;

}  // namespace

CombBound solve_comb_relaxation(const Problem& problem, const Lp<double>& subtour_lp,
                                bool with_combs, const Deadline& deadline, Statistics& statistics,
                                const std::function<void(double)>& on_bound) {
  CutContext context = context_for(problem, subtour_lp, deadline);
  CutLp lp(context, state_of_nested(subtour_lp, context.pool), statistics);
  CutRounds rounds(lp, /*seed=*/0);
  const double start = lp.lp().objective();
  CutPlan plan{.most_rounds = rounds_per_pricing};
  for (std::int32_t patience = with_combs ? weak_passes : 0;;) {
    plan.stages = {{Family::block_blossoms, Family::blossoms}};
    if (patience > 0)
      plan.stages = {{Family::tightened, Family::combs, Family::block_blossoms, Family::blossoms},
                     {Family::domino_parity, Family::mod_2}};  // Of which only combs are kept.
    const double before = rounds.bound();
    const RoundsEnd end = rounds.run(plan);
    if (rounds.bound() == forbidden) return {};
    on_bound(rounds.bound());
    if (end == RoundsEnd::unsolved)
      throw std::runtime_error("rounding errors have stopped the dual simplex method");
    if (end == RoundsEnd::tailed_off && patience == 0) break;
    if (patience > 0 && rounds.bound() - before <= least_share * std::abs(rounds.bound() - start))
      --patience;
  }
  CombBound result{.lower_bound = rounds.bound(),
                   .state = lp.state([](VarId) { return true; }),
                   .point = lp.support()};
  for (const LpState::Row& row : result.state.rows)
    result.tight_cuts.push_back(context.pool[row.cut]);
  statistics.tight_cuts = count_of(result.tight_cuts);
  return result;
}

}  // namespace subtour
