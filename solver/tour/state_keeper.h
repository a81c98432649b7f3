// What a solve for a tour takes over from an earlier one, and what it leaves: its state and its
// proof.
#pragma once

#include <mutex>
#include <optional>

#include "solver/pricing/best_duals.h"
#include "solver/tour/incumbent.h"
#include "solver/tour/search/tour_search.h"
#include "solver/tour/state/saver.h"
#include "solver/tour/tour.h"

namespace subtour {

class StateKeeper {
 public:
  // Gives the incumbent the tour and the bound of the state to resume, and starts to save at
  // intervals. All arguments must outlive it. For a state or a proof, the problem must have
  // `best_duals`.
  StateKeeper(const Instance& instance, const TourOptions& options, const Problem& problem,
              Incumbent& incumbent);

  // Before the search: the one that it will go on from, if any.
  [[nodiscard]] const std::optional<SavedSearch>& saved_search() const { return saved_; }
  // Whether it is a part, and the whole has other nodes.
  [[nodiscard]] bool lacks_nodes() const {
    return base_.share && base_.share->other_bound < infinity;
  }
  // That of this solve's subtour LP, which is infinite if it is infeasible.
  void note_subtour_bound(double bound);

  // The heuristic's turns so far, those of earlier solves included, and how many of the last have
  // gained nothing.
  [[nodiscard]] std::uint64_t heuristic_turns() const { return base_.heuristic_turns; }
  [[nodiscard]] std::int32_t fruitless_turns() const { return base_.fruitless_turns; }
  void note_heuristic_turn(std::int32_t fruitless);

  // Call it once. The search has these options and its own, and lasts as long as the keeper.
  [[nodiscard]] TourSearch& start_search(const Tolls& tolls, const Lp<double>& subtour_lp,
                                         TourSearchOptions options);

  // Ends the saving, and adds the state and the proof to the result, as far as they were asked for.
  void complete(TourResult& result);

 private:
  [[nodiscard]] TourState state();
  [[nodiscard]] TourProof proof(const TourResult& result);

  const Instance& instance_;
  const TourOptions& options_;
  const Problem& problem_;
  Incumbent& incumbent_;

  std::mutex mutex_;  // Between changes of the next three and the saver's thread.
  TourState base_;    // Without a tour or a search.
  std::optional<SavedSearch> saved_;
  std::optional<TourSearch> search_;
  std::optional<Saver> saver_;  // Last, as its thread uses the rest.
};

}  // namespace subtour
