#include "solver/bound/bound.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/fingerprint.h"
#include "core/parallel.h"
#include "core/tolerances.h"
#include "solver/bound/best_bound.h"
#include "solver/bound/final_lp.h"
#include "solver/bound/infeasibility.h"
#include "solver/problem.h"
#include "solver/proof/exact_solution.h"

namespace subtour {
namespace {

using namespace std::chrono_literals;

// A stopped run still prices its duals. For that it stops a little early, about as long before the
// limit as pricing takes, and may go on a little past it.
constexpr auto pricing_time_per_city = 500ns;
constexpr auto grace_after_limit = 300ms;
constexpr auto grace_after_cancel = 650ms;
// Beyond this no grace would do, so the bound is kept fresh all along.
constexpr std::int32_t most_cities_within_grace = 1'000'000;

// Duals far larger than the optimum, as when huge costs stand for missing edges, can leave floating
// point too few digits. The bound is then valid but short of the cost of the point.
bool lacks_precision(const Lp<double>& lp, double bound) {
  long double cost = 0.0;
  long double scale = 0.0;
  for (const VarId var : IdRange<VarId>(lp.basis().city_count(), lp.basis().var_limit())) {
    cost += lp.true_cost(var) * lp.value(var);
    scale += std::abs(lp.true_cost(var) * lp.value(var));
  }
  return std::abs(cost - bound) > tolerance::optimality_gap * scale;
}

class BoundRun {
 public:
  BoundRun(const Instance& instance, const BoundOptions& options, BoundResult& result)
      : instance_(instance), options_(options), result_(result), best_(instance, options.shape) {}

  void run() {
    announce(Phase::graph);
    problem_ = [&] {
      const Stopwatch watch(result_.statistics.seconds.graph);
      return tour_problem(instance_, options_.shape);
    }();
    // The first duals come soon and are far better than none, so they get the grace too.
    simplex_ = {.rule = options_.pivot_rule,
                .deadline = deadline_shifted_by(grace_after_limit / 2)};
    RelaxationSolver solver(problem_, simplex_, result_.statistics,
                            [&](Phase phase) { enter(phase, solver); });
    try {
      solve(solver);
    } catch (const Stopped&) {
      finish_early(solver);
    }
  }

 private:
  [[nodiscard]] Deadline deadline_shifted_by(Clock::duration shift) const {
    return {options_.end_time ? std::optional(*options_.end_time + shift) : std::nullopt,
            options_.cancel};
  }

  void announce(Phase phase) const {
    if (options_.progress) options_.progress({phase, result_.statistics.rounds, best_.value()});
  }

  void keep_solution(const Lp<double>& lp) {
    if (options_.keep == Keep::nothing) return;
    result_.solution =
        final_lp(problem_, instance_.city_count, lp, options_.keep == Keep::all_columns);
  }

  void enter(Phase phase, const RelaxationSolver& solver) {
    if (phase == Phase::primal && options_.end_time) {
      const Clock::duration most = (*options_.end_time - start_) / 12;
      simplex_.deadline = deadline_shifted_by(
          -std::min<Clock::duration>(pricing_time_per_city * instance_.city_count, most));
    }
    const bool tracks = options_.track_bound || instance_.city_count > most_cities_within_grace;
    if (tracks && (phase == Phase::primal || phase == Phase::separation)) {
      best_.update_now_and_then(problem_, *solver.lp(), simplex_.deadline);
    }
    if (phase == Phase::separation && options_.keep == Keep::support) keep_solution(*solver.lp());
    announce(phase);
  }

  void solve(RelaxationSolver& solver) {
    result_.lower_bound = solver.solve(options_.relaxation, options_.separator);
    if (!result_.lower_bound) return;
    best_.raise_to(*result_.lower_bound);
    keep_solution(*solver.lp());
    if (options_.exact || options_.certificate) {
      make_exact(*solver.lp());
    } else if (lacks_precision(*solver.lp(), *result_.lower_bound)) {
      make_exact(*solver.lp());
      result_.exact.reset();
    }
  }

  void make_exact(const Lp<double>& lp) {
    announce(Phase::exact);
    const PivotCounts& pivots = result_.statistics.pivots;
    const std::int64_t before = pivots.primal + pivots.dual;
    const std::optional<Lp<Rational>> exact =
        solve_exactly(problem_, lp, options_.relaxation, simplex_, result_.statistics);
    result_.exact_pivots = pivots.primal + pivots.dual - before;
    result_.lower_bound.reset();
    if (!exact) return;
    if (options_.certificate) result_.certificate = certificate_of(problem_, *exact);
    result_.exact = result_.certificate ? result_.certificate->bound : objective_of(*exact);
    result_.lower_bound = round_down(*result_.exact);
  }

  void finish_early(const RelaxationSolver& solver) {
    const bool is_cancelled = simplex_.deadline.cancelled();
    result_.status = is_cancelled ? Status::interrupted : Status::time_limit;
    const Clock::time_point now = Clock::now();
    const Clock::time_point last = is_cancelled
                                       ? now + grace_after_cancel
                                       : std::max(now, *options_.end_time) + grace_after_limit;
    if (solver.lp() && !result_.lower_bound) best_.update(problem_, *solver.lp(), {last, nullptr});
    result_.lower_bound = best_.value();
    announce(Phase::pricing);
  }

  const Instance& instance_;
  const BoundOptions& options_;
  BoundResult& result_;
  Clock::time_point start_ = Clock::now();
  BestBound best_;
  Problem problem_;
  SimplexOptions simplex_;
};

}  // namespace

BoundResult solve_bound(const Instance& instance, const BoundOptions& options) {
  BoundResult result;
  if (instance.city_count == 1) {
    result.lower_bound = 0.0;
    if (options.exact || options.certificate) result.exact = 0;
    if (options.certificate) result.certificate.emplace();
    if (options.keep != Keep::nothing) result.solution = {.city_count = 1};
  } else if (!has_too_few_edges(instance)) {
    with_threads(options.threads, [&] { BoundRun(instance, options, result).run(); });
  }
  if (!result.lower_bound) {
    result.status = Status::infeasible;
    result.reason = explain_infeasibility(instance, options.shape);
    result.solution.reset();
  }
  if (result.certificate) {
    result.certificate->fingerprint = fingerprint_of(instance);
    result.certificate->shape = options.shape;
  }
  return result;
}

}  // namespace subtour
