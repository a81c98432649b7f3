// The optimum of a relaxation of the travelling-salesman problem, over all edges of an instance.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "core/certificate.h"
#include "core/deadline.h"
#include "core/instance.h"
#include "core/lp_solution.h"
#include "core/tour_proof.h"
#include "solver/bound/relaxation.h"
#include "solver/common/progress.h"
#include "solver/common/statistics.h"

namespace subtour {

// Whether the relaxation goes beyond subtour cuts.
[[nodiscard]] constexpr bool has_crossing_cuts(Relaxation relaxation) {
  return relaxation > Relaxation::subtour;
}

// How much of the final LP the result is to hold. With `support`, a stopped run has a point too.
enum class Keep : std::uint8_t { nothing, final_support, support, all_columns };

struct BoundOptions {
  TourShape shape;
  Relaxation relaxation = Relaxation::subtour;
  Separator separator = Separator::automatic;
  PivotRule pivot_rule = PivotRule::fast;
  bool exact = false;  // Not with crossing cuts.
  // For the subtour relaxation it implies `exact`. With crossing cuts it gives a `proof` instead.
  bool certificate = false;
  Keep keep = Keep::nothing;
  int threads = 0;  // 0: all cores.

  // The run stops at about this time, or soon after `cancel` is set, with a valid bound.
  std::optional<Clock::time_point> end_time;
  const std::atomic<bool>* cancel = nullptr;
  // Called at once, and then at the start of each phase, on the calling thread.
  std::function<void(const Progress&)> progress;
  // Spend up to a tenth more time on keeping the bound in `progress` fresh.
  bool track_bound = false;
  // After `end_time`, the last duals may be priced until this time, and not just for a moment.
  std::optional<Clock::time_point> end_of_pricing;
  bool keeps_duals = false;  // Whether the run's problem has `best_duals`.
};

struct BoundResult {
  Status status = Status::optimal;
  std::optional<double> lower_bound;  // Empty just if infeasible.
  std::string reason;                 // Why it is infeasible.
  // If asked for, and the status is optimal.
  std::optional<mpq_class> exact;
  std::optional<Certificate> certificate;
  std::optional<TourProof> proof;  // If asked for, whatever the status.
  // If asked for. After a stop it is the last point that met all degrees and bounds, if any did.
  std::optional<LpSolution> solution;
  std::int64_t exact_pivots = 0;  // How many of the pivots were needed in exact arithmetic.
  Statistics statistics;
};

// Requires ends that are cities of the instance, and differ unless it has only one.
[[nodiscard]] BoundResult solve_bound(const Instance& instance, const BoundOptions& options);

}  // namespace subtour
