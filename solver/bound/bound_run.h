// One relaxation, solved under a time limit and watched for progress. However it ends, the result
// has a valid bound, or none because the problem is infeasible.
#pragma once

#include <optional>

#include "solver/bound/best_bound.h"
#include "solver/bound/bound.h"
#include "solver/cuts/comb_relaxation.h"
#include "solver/pricing/best_duals.h"
#include "solver/pricing/problem.h"

namespace subtour {

class BoundRun {
 public:
  // Poses the problem. Requires two or more cities, and arguments that outlive it.
  BoundRun(const Instance& instance, const BoundOptions& options, BoundResult& result);
  BoundRun(const BoundRun&) = delete;
  BoundRun& operator=(const BoundRun&) = delete;

  // Call it once. It does not throw Stopped.
  void run();

  [[nodiscard]] const Problem& problem() const { return problem_; }
  // The LP with nested cuts, as it stands. A run that is stopped at once has none.
  [[nodiscard]] const std::optional<Lp<double>>& lp() const { return solver_.lp(); }

 private:
  [[nodiscard]] Deadline deadline_shifted_by(Clock::duration shift) const;
  [[nodiscard]] Clock::duration tree_time() const;
  [[nodiscard]] bool wants_certificate() const { return options_.certificate && !result_.proof; }
  void announce(Phase phase) const;
  void keep_solution();
  void enter(Phase phase);
  void solve();
  void make_exact();
  void add_combs();
  void finish_early();
  void complete_proof();

  const Instance& instance_;
  const BoundOptions& options_;
  BoundResult& result_;
  Clock::time_point start_ = Clock::now();
  BestBound best_;
  bool has_priced_ = false;
  Problem problem_;
  SimplexOptions simplex_;
  RelaxationSolver solver_;
  std::optional<BestDuals> best_duals_;
  std::optional<CombRelaxation> combs_;
};

}  // namespace subtour
