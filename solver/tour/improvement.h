// From the subtour LP on: the heuristic and the search, which narrow the gap from its two sides.
#pragma once

#include <atomic>
#include <optional>

#include "solver/tour/heuristic/evolution.h"
#include "solver/tour/progress_reporter.h"
#include "solver/tour/state_keeper.h"
#include "solver/tour/turns.h"

namespace subtour {

class Improvement {
 public:
  // All of it must outlive the improvement.
  struct Setting {
    const Problem& problem;
    const Tolls& tolls;
    const Lp<double>& lp;
    const TourOptions& options;
    Incumbent& incumbent;
    StateKeeper& keeper;
    ProgressReporter& reporter;
    Statistics& statistics;
  };

  // Like the others, it throws Stopped at the deadline.
  explicit Improvement(const Setting& setting);
  Improvement(const Improvement&) = delete;
  Improvement& operator=(const Improvement&) = delete;
  ~Improvement();

  // For an LP that was not solved: the heuristic alone, until the incumbent is good enough.
  void evolve_to_the_end();
  // One quick run of the heuristic, and a search only if that finds no tour.
  search::Failure evolve_once();
  // Both in turns, until the search is over.
  search::Failure prove(Clock::duration lp_time, bool starts_with_search);

 private:
  [[nodiscard]] Turns::Time time_left() const;
  [[nodiscard]] std::int32_t planned_members() const;
  [[nodiscard]] Deadline deadline_after(Turns::Time time) const;
  void start_from_lp();
  // One run, or as much of it as fits. Returns whether it has gained.
  bool evolve(std::int32_t first_members, Turns::Time time);
  // These two give nothing unless the search is over.
  std::optional<search::Failure> search(const TourSearch::Turn& turn);
  std::optional<search::Failure> take_turns(Turns& turns, bool with_heuristic);

  Setting setting_;
  Deadline deadline_;
  std::uint64_t seed_;  // Of the heuristic, which must not repeat the runs of an earlier solve.
  TourHeuristic heuristic_;
  Cycle start_;  // The better of the best tour and one that follows the LP; empty at first.
  // Apart from the statistics, which the search adds to meanwhile.
  double heuristic_seconds_ = 0.0;
  std::atomic<bool> is_over_ = false;  // Either of the two sets it, to end the other's turn.
  std::optional<Evolution> evolution_;
  TourSearch* search_ = nullptr;  // The keeper's.
};

}  // namespace subtour
