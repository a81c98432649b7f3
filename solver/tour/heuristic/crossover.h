// Edge assembly crossover of two tours, each of which takes from the other what helps it.
//
// Each alternating cycle is tried on the tour that it would shorten. If the subtours that it leaves
// are too dear to join, the set of cycles grows by the best one that crosses the border of the
// smallest subtour, and is tried again. Two cycles that each cut a tour in two often leave it whole
// together, however far apart they are.
//
// A child must be lighter than its parent, by more than the temperature times the crowding that it
// adds.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/deadline.h"
#include "solver/tour/heuristic/child.h"

namespace subtour {

// What a tour gains by giving up the even strides for the odd ones.
[[nodiscard]] WeightSum gain_of(const Links& links, std::span<const Stride> cycle);

struct Selection {
  double temperature;
  // At f, what the f-th holder of a link adds. It must reach one past the most holders.
  std::span<const double> crowding;
};

struct Tally {
  std::int64_t adopted = 0;
  std::int64_t held_back = 0;  // Cycles that would gain, but for the temperature.
};

// Scratch for one thread. It does not change the links' holders.
class Crossover {
 public:
  struct Outcome {
    Tally tally;
    std::vector<Child::Change> changes;  // Of all the children that were adopted.
  };

  // The links must outlive it.
  Crossover(const Links& links, std::int32_t city_count)
      : links_(links), cycles_(city_count), child_(links, city_count) {}

  Outcome trade(Member& a, Member& b, const Selection& selection, std::uint64_t seed,
                const Deadline& deadline);
  // The same, one way only.
  Outcome take(Member& taker, const Member& giver, const Selection& selection, std::uint64_t seed,
               const Deadline& deadline);

 private:
  struct Worth {
    double gain = 0.0;
    double crowding = 0.0;
  };

  void appraise(std::int32_t side, const Selection& selection);
  void improve(Member& parent, std::int32_t side, const Selection& selection,
               const Deadline& deadline, Outcome& outcome);
  [[nodiscard]] bool grow_child(Member& parent, std::int32_t first, std::int32_t side,
                                const Selection& selection);
  [[nodiscard]] std::int32_t best_crossing(const Member& parent, std::int32_t side,
                                           const Worth& so_far, const Selection& selection);
  [[nodiscard]] bool is_wanted(const Selection& selection) const;

  const Links& links_;
  AlternatingCycles cycles_;
  Child child_;
  std::vector<Worth> worths_;  // Of each cycle, to the parent in hand.
  std::vector<std::int32_t> chosen_;
  std::vector<Child::Walk> walks_;     // Of the chosen cycles.
  std::vector<std::int64_t> seen_in_;  // By cycle, the last search for a crossing that met it.
  std::int64_t searches_ = 0;
};

}  // namespace subtour
