// Strong branching: a few dual pivots on each side of some candidates show which of them lifts the
// bound most. What they showed before, the pseudo-costs, picks the candidates.
#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <optional>
#include <unordered_map>

#include "solver/cuts/cut_lp.h"

namespace subtour {

// An edge is left out or used. A set is left twice, or at least four times.
struct Branching {
  VarId edge = no_var;
  CitySet set;                      // If there is no edge.
  std::array<double, 2> estimates;  // Of the LP's optimum on the lower side, and on the upper.
};

// The mean gain for each unit by which a candidate was moved down and up. Any thread may use it.
class PseudoCosts {
 public:
  struct Record {
    std::array<double, 2> gains{};
    std::int32_t count = 0;
  };

  // For a key not seen yet, the mean over all and a count of 0.
  [[nodiscard]] Record of(std::uint64_t key) const;
  void note(std::uint64_t key, const std::array<double, 2>& gains);

 private:
  mutable std::mutex mutex_;
  std::unordered_map<std::uint64_t, Record> records_;
  Record overall_;
};

// Requires an optimal point. Nothing if it has no fractional edge.
[[nodiscard]] std::optional<Branching> choose_branching(CutLp& lp, double cutoff,
                                                        PseudoCosts& history);

// Adds one side of a branching to the state of the LP that it was chosen for.
void impose(const Branching& branching, bool upper_side, const CutLp& lp, LpState& state);

}  // namespace subtour
