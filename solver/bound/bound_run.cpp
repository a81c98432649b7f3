#include "solver/bound/bound_run.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "core/tolerances.h"
#include "solver/bound/exact_solution.h"
#include "solver/bound/final_lp.h"
#include "solver/bound/infeasibility.h"

namespace subtour {
namespace {

using namespace std::chrono_literals;

// A stopped run still prices its duals. For that it stops a little early, about as long before the
// limit as pricing takes, and may go on a little past it.
constexpr auto pricing_time_per_city = 500ns;
constexpr auto tree_time_per_city = 10us;
constexpr auto grace = 250ms;
// Beyond this, pricing does not fit in the grace after a cancellation, so the first good duals are
// priced as they come. Beyond the next, the bound is kept fresh all along.
constexpr std::int32_t most_cities_within_grace = 300'000;
constexpr std::int32_t most_cities_untracked = 1'000'000;

// Duals far larger than the optimum, as when huge costs cancel or stand for missing edges, can
// leave floating point too few digits. The bound is then valid but short of the cost of the point.
bool lacks_precision(const Lp<double>& lp, double bound) {
  long double cost = 0.0;
  for (const VarId var : IdRange<VarId>(lp.basis().city_count(), lp.basis().var_limit()))
    cost += lp.true_cost(var) * lp.value(var);
  return std::abs(cost - bound) > tolerance::optimality_gap * std::abs(cost);
}

}  // namespace

BoundRun::BoundRun(const Instance& instance, const BoundOptions& options, BoundResult& result)
    : instance_(instance),
      options_(options),
      result_(result),
      best_(instance, options.shape),
      solver_(problem_, simplex_, result.statistics, [this](Phase phase) { enter(phase); }) {
  announce(Phase::graph);
  const Stopwatch watch(result_.statistics.seconds.graph);
  problem_ = tour_problem(instance_, options_.shape);
  if (options.keeps_duals || result.proof)
    problem_.best_duals = &best_duals_.emplace(problem_, best_.least_cost());
}

void BoundRun::run() {
  // The first duals come soon and are far better than none, so they get the grace too.
  simplex_ = {.rule = options_.pivot_rule, .deadline = deadline_shifted_by(grace / 2)};
  try {
    solve();
  } catch (const Stopped&) {
    finish_early();
  }
  if (result_.proof) complete_proof();
  if (result_.lower_bound) return;
  result_.status = Status::infeasible;
  result_.solution.reset();
  if (result_.reason.empty()) result_.reason = explain_infeasibility(instance_, options_.shape);
}

void BoundRun::complete_proof() {
  std::optional<mpq_class> bound;
  if (result_.lower_bound) bound = *result_.lower_bound;
  if (best_duals_->prove(bound, /*step=*/0.0)) {
    result_.proof->argument = *best_duals_->duals();
  } else {
    result_.proof->argument = combs_.value().proof();
  }
}

Deadline BoundRun::deadline_shifted_by(Clock::duration shift) const {
  return Deadline(options_.end_time, options_.cancel).shifted_by(shift);
}

// A generous guess at what the bound of a cheapest tree takes; 0 if it is of no use.
Clock::duration BoundRun::tree_time() const {
  if (problem_.is_split || options_.relaxation < Relaxation::subtour) return 0s;
  return tree_time_per_city * instance_.city_count;
}

void BoundRun::announce(Phase phase) const {
  if (options_.progress) options_.progress({phase, result_.statistics.rounds, best_.value()});
}

void BoundRun::keep_solution() {
  if (options_.keep == Keep::nothing) return;
  result_.solution =
      final_lp(problem_, instance_.city_count, *lp(), options_.keep == Keep::all_columns);
}

void BoundRun::enter(Phase phase) {
  if (phase == Phase::primal && options_.end_time) {
    const Clock::duration most = (*options_.end_time - start_) / 12;
    const Clock::duration pricing = pricing_time_per_city * instance_.city_count;
    const Clock::duration both = pricing + tree_time();
    simplex_.deadline = deadline_shifted_by(-(both <= most ? both : std::min(pricing, most)));
  }
  const std::int32_t cities = instance_.city_count;
  if (options_.track_bound || cities > most_cities_untracked) {
    if (phase == Phase::primal || phase == Phase::separation)
      best_.update_now_and_then(problem_, *lp(), simplex_.deadline);
  } else if (phase == Phase::separation && options_.cancel != nullptr &&
             cities > most_cities_within_grace && !std::exchange(has_priced_, true)) {
    best_.update(problem_, *lp(), simplex_.deadline);
  }
  if (phase == Phase::separation && options_.keep == Keep::support) keep_solution();
  announce(phase);
}

void BoundRun::solve() {
  bool is_settled = true;
  try {
    result_.lower_bound = solver_.solve(options_.relaxation, options_.separator);
    if (!result_.lower_bound) return;
    best_.raise_to(*result_.lower_bound);
  } catch (const FalseRay&) {
    is_settled = false;
  }
  keep_solution();
  if (options_.exact || wants_certificate()) {
    make_exact();
  } else if (!is_settled || lacks_precision(*lp(), *result_.lower_bound)) {
    make_exact();
    result_.exact.reset();
  }
  if (result_.lower_bound && has_crossing_cuts(options_.relaxation)) add_combs();
}

void BoundRun::make_exact() {
  announce(Phase::exact);
  const PivotCounts& pivots = result_.statistics.pivots;
  const std::int64_t before = pivots.primal + pivots.dual;
  const std::optional<Lp<Rational>> exact =
      solve_exactly(problem_, *lp(), std::min(options_.relaxation, Relaxation::subtour), simplex_,
                    result_.statistics);
  result_.exact_pivots = pivots.primal + pivots.dual - before;
  result_.lower_bound.reset();
  if (!exact) return;
  if (wants_certificate()) result_.certificate = certificate_of(problem_, *exact);
  result_.exact = result_.certificate ? result_.certificate->bound : objective_of(*exact);
  result_.lower_bound = round_down(*result_.exact);
  if (best_duals_)
    best_duals_->offer(exact->basis().tree(), exact->duals(), /*is_ray=*/false, *result_.exact);
}

void BoundRun::add_combs() {
  const auto note = [&](double bound) {
    best_.raise_to(bound);
    announce(Phase::separation);
  };
  note(*result_.lower_bound);
  const CombBound combs = combs_.emplace(problem_, *lp(), result_.proof.has_value())
                              .solve(options_.relaxation == Relaxation::comb, simplex_.deadline,
                                     result_.statistics, note);
  if (!combs.lower_bound) {
    result_.lower_bound.reset();
    result_.reason = only_fractional_tours;
    return;
  }
  result_.lower_bound = std::max(*result_.lower_bound, *combs.lower_bound);
  if (options_.keep == Keep::nothing) return;
  result_.solution =
      final_lp(problem_, instance_.city_count, combs, options_.keep == Keep::all_columns);
}

void BoundRun::finish_early() {
  const bool is_cancelled = simplex_.deadline.cancelled();
  result_.status = is_cancelled ? Status::interrupted : Status::time_limit;
  const Clock::time_point last_end =
      is_cancelled ? Clock::now() + grace
                   : std::max(*options_.end_time + grace, options_.end_of_pricing.value_or(start_));
  const Deadline last(last_end, is_cancelled ? nullptr : options_.cancel);
  best_.raise_to(solver_.degree_bound());
  // Along a curve, pricing duals that are not final can take far longer than the tree. Elsewhere
  // its bound is the better, and must not be put at risk.
  const bool is_tree_first = Clock::now() + tree_time() <= last_end;
  for (const bool takes_tree : {is_tree_first, !is_tree_first}) {
    if (result_.lower_bound) break;
    if (takes_tree && tree_time() > 0s) best_.update_by_tree(instance_, problem_, last);
    if (!takes_tree && lp()) best_.update(problem_, *lp(), last);
  }
  result_.lower_bound = best_.value();
  announce(Phase::pricing);
}

}  // namespace subtour
