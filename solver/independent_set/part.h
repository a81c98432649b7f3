// One component of a kernel, and the methods that take turns on it.
//
// Each turn has twice the work of the last, up to a limit. Work is counted in sweeps, nodes and
// pivots, so on one thread no clock decides the result. The heuristics get less as they stop
// gaining. Of the two exact searches, branch-and-cut gets most if the LP's bound is close, and
// otherwise the bitsets do.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>

#include "core/deadline.h"
#include "solver/independent_set/bitset/bitset_search.h"
#include "solver/independent_set/incumbent.h"
#include "solver/independent_set/search/set_search.h"
#include "solver/independent_set/settings.h"
#include "solver/independent_set/smoothed_lp.h"

namespace subtour::mis {

class Part {
 public:
  // Requires positive weights.
  Part(WeightedGraph graph, const Settings& settings);

  [[nodiscard]] const Incumbent& incumbent() const { return incumbent_; }
  [[nodiscard]] const Effort& effort() const { return effort_; }
  // Why branch-and-cut has given up, if it has.
  [[nodiscard]] search::Failure failure() const { return failure_; }
  // Whether it is proved, or no method can prove it any more.
  [[nodiscard]] bool is_over() const;

  // At the deadline it returns.
  void take_turn(const Deadline& deadline);

 private:
  // In about microseconds.
  using Work = double;

  void run_heuristics(Work work, const Deadline& deadline);
  void run_proofs(Work work, const Deadline& deadline);
  void run_bitsets(Work work, const Deadline& deadline);
  void run_smoothed_lp(Work work, const Deadline& deadline);
  void run_search(Work work, const Deadline& deadline);
  [[nodiscard]] bool can_use_bitsets() const;
  [[nodiscard]] Settings inner_settings(std::uint64_t seed) const;

  WeightedGraph graph_;
  Settings settings_;
  Incumbent incumbent_;
  Effort effort_;
  std::int32_t turn_ = 0;
  std::atomic<bool> is_needless_ = false;  // What is running, as the part is proved.
  std::atomic<bool> is_at_root_ = false;   // Whether one thread is busy with a lone LP.

  std::uint64_t heuristic_runs_ = 0;
  std::int32_t fruitless_turns_ = 0;
  std::unique_ptr<BitsetSearch> bitsets_;
  std::optional<Cliques> cliques_;
  std::optional<SmoothedLp> smoothed_;
  std::int32_t smoothing_sweeps_ = 0;
  std::unique_ptr<SetSearch> search_;
  Work search_credit_ = 0.0;  // Its turns overrun, and then it waits.
  search::Failure failure_ = search::Failure::none;
};

}  // namespace subtour::mis
