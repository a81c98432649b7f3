#include "solver/cuts/comb_relaxation.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/rational.h"
#include "solver/cuts/cut_point.h"
#include "solver/cuts/families.h"

namespace subtour {
namespace {

constexpr std::int32_t rounds_per_pricing = 4;
// Combs are sought until a few passes gain less than this share of all that has been gained.
constexpr double least_share = 2e-4;
constexpr std::int32_t weak_passes = 10;

search::CutPlan plan_for_pass(bool with_combs, const TourModel& model) {
  std::vector<std::vector<Family>> stages = {{Family::block_blossoms, Family::blossoms}};
  if (with_combs) {
    stages = {{Family::tightened, Family::combs, Family::block_blossoms, Family::blossoms},
              {Family::domino_parity, Family::zero_half}};  // Of which only combs are kept.
  }
  search::CutPlan plan = plan_with(stages, model);
  plan.most_rounds = rounds_per_pricing;
  return plan;
}

// Tells `on_bound` the best bound after each pass. False if there is no solution.
bool run_passes(const TourModel& model, search::NodeLp& lp, search::NodeBound& bound,
                bool with_combs, const std::function<void(double)>& on_bound) {
  const double start = lp.objective();
  for (std::int32_t pass = 0, patience = with_combs ? weak_passes : 0;; ++pass) {
    const double before = bound.value();
    const search::RoundsEnd end =
        search::Rounds(lp, bound, plan_for_pass(patience > 0, model), pass).run();
    if (bound.value() == infinity) return false;
    const double gain = bound.value() - before;
    if (bound.value() > -infinity) on_bound(bound.value());
    if (end == search::RoundsEnd::unsolved)
      throw std::runtime_error("rounding errors have stopped the dual simplex method");
    if (end == search::RoundsEnd::tailed_off && patience == 0) return true;
    if (patience > 0 && gain <= least_share * std::abs(bound.value() - start)) --patience;
  }
}

}  // namespace

CombRelaxation::CombRelaxation(const Problem& problem, const Lp<double>& subtour_lp,
                               bool keeps_proof)
    : problem_(problem),
      subtour_lp_(subtour_lp),
      tolls_(problem, subtour_lp, /*step=*/0.0),
      bound_(keeps_proof ? &log_ : nullptr, search::root_id, -infinity) {}

ProofTree CombRelaxation::proof() {
  bound_.settle();
  return proof_tree(nodes_of(problem_), tolls_.all(), log_.chapters(),
                    [](double) { return false; });
}

CombBound CombRelaxation::solve(bool with_combs, const Deadline& deadline, Statistics& statistics,
                                const std::function<void(double)>& on_bound) {
  const TourModel model(problem_, tolls_);
  search::Context context{model, model.options_after(subtour_lp_, /*step=*/0.0, deadline)};
  SearchTally tally(statistics);
  search::NodeLp lp(context, state_of_nested(subtour_lp_, context), tally.spent());
  CombBound result;
  const bool is_feasible = run_passes(model, lp, bound_, with_combs, [&](double bound) {
    result.lower_bound = round_down(tolls_.total() + context.options.origin + bound);
    tally.settle();
    on_bound(*result.lower_bound);
  });
  if (!is_feasible) return {};

  result.point = support_of(lp);
  const search::LpState state = lp.state();
  for (const search::Column& column : state.columns) result.columns.push_back(ends_of(column.key));
  for (const search::LpState::Row& row : state.rows) result.tight_cuts.push_back(cut_of(*row.row));
  statistics.tight_cuts = count_of(result.tight_cuts);
  return result;
}

}  // namespace subtour
