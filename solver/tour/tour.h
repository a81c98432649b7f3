// A shortest tour with its proof or, at a limit, the best one found and a bound.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/deadline.h"
#include "core/instance.h"
#include "core/tour_proof.h"
#include "simplex/nested/simplex_options.h"
#include "solver/common/progress.h"
#include "solver/common/statistics.h"
#include "solver/tour/state/tour_state.h"

namespace subtour {

enum class TourMethod : std::uint8_t { dual, primal, heuristic };

// A tour in the user's terms. A round trip starts at the first city, and a path at its first end.
struct UserTour {
  std::vector<CityId> cities;
  double length;
};

struct TourOptions {
  TourShape shape;
  TourMethod method = TourMethod::dual;
  double gap = 0.0;           // It stops once (length - bound) / |length| is no more than this.
  std::vector<CityId> start;  // Empty, or a valid tour of that shape. The result is no longer.
  std::uint64_t seed = 0;
  PivotRule pivot_rule = PivotRule::fast;  // For the Held-Karp bound.
  bool branches_early = false;             // For tests: after one round of cuts.
  int threads = 0;                         // 0: all cores.

  // The run stops at about this time, or soon after `cancel` is set.
  std::optional<Clock::time_point> end_time;
  const std::atomic<bool>* cancel = nullptr;
  // These are called on any thread, but one at a time.
  std::function<void(const Progress&)> progress;
  std::function<void(const UserTour&)> better_tour;
  // Spend up to a tenth more of the first LP's time on keeping the bound in `progress` fresh.
  bool track_bound = false;

  bool certificate = false;  // Not for a part.
  bool keeps_state = false;
  // Null, or a state of this instance and shape, with a valid tour if any. It outlives the solve.
  const TourState* resume = nullptr;
  // Called at intervals, on a thread of its own.
  std::function<void(TourState)> save;
  Clock::duration save_interval = std::chrono::minutes(1);

  [[nodiscard]] bool wants_state() const { return keeps_state || save; }
};

struct TourResult {
  // Incumbent says what `optimal` means.
  Status status = Status::optimal;
  std::optional<UserTour> tour;       // Empty if there is none, or none was found in time.
  std::optional<double> lower_bound;  // Empty just if infeasible.
  std::string reason;                 // Why it is infeasible, or why a proof was given up.
  bool has_whole_costs = true;        // Of the instance.
  Statistics statistics;
  // If asked for, whatever the status.
  std::optional<TourProof> proof;
  std::optional<TourState> state;
};

// Requires ends that are cities of the instance, and differ unless it has only one.
[[nodiscard]] TourResult solve_tour(const Instance& instance, const TourOptions& options);

}  // namespace subtour
