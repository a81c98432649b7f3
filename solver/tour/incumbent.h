// The best tour and the best bound so far, which all threads share.
//
// Invariant: the length never rises, the bound never falls, and no tour is shorter than the bound.
#pragma once

#include <functional>
#include <mutex>
#include <span>
#include <vector>

#include "solver/pricing/problem.h"

namespace subtour {

// A cycle through all cities of a problem, the first not repeated.
using Cycle = std::vector<CityId>;

// The sum of its costs, rounded once; `forbidden` if it uses a missing edge or lacks a fixed one.
[[nodiscard]] double length_of(const Problem& problem, std::span<const CityId> cycle);

class Incumbent {
 public:
  struct Standing {
    double length = forbidden;
    double bound = -forbidden;
    // A part of the search whose bound is above this has no tour worth finding.
    double cutoff = forbidden;
    // One whose bound is above this has no shorter tour at all.
    double ceiling = forbidden;
  };
  // Called under a lock, with the cycle if it is new.
  using Listener = std::function<void(const Standing&, const Cycle*)>;

  // With whole costs, bounds are rounded up. `gap` is how far apart length and bound may end.
  Incumbent(const Problem& problem, bool has_whole_costs, double gap, Listener listener = {});

  [[nodiscard]] bool has_whole_costs() const { return has_whole_costs_; }
  [[nodiscard]] Standing standing() const;
  // Empty until there is one.
  [[nodiscard]] Cycle cycle() const;
  [[nodiscard]] bool is_proved() const;
  // Proved, or within the gap.
  [[nodiscard]] bool is_good_enough() const;

  // Keeps a valid cycle that is shorter than the best, and then returns true.
  bool offer(std::span<const CityId> cycle);
  // Requires that no tour shorter than the best is below `bound`.
  void raise_bound(double bound);

 private:
  const Problem& problem_;
  bool has_whole_costs_;
  double gap_;
  Listener listener_;
  mutable std::mutex mutex_;
  Standing standing_;
  Cycle cycle_;
};

}  // namespace subtour
