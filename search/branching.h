// Strong branching: a few dual pivots on each side of some candidates show which of them lifts the
// bound most. What they showed before, the pseudo-costs, picks the candidates.
#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <vector>

#include "search/journal.h"
#include "search/node_lp.h"

namespace subtour::search {

struct Candidate {
  Branching branching;
  double value;  // At the point, between the two sides.
  // About 1 for an ordinary one. Of those never tried, the larger are tried first.
  double size;
};

struct Choice {
  Branching branching;
  std::array<double, 2> estimates;  // Of the LP's optimum on each side.
};

// The mean gain for each unit by which a candidate was moved down and up. Any thread may use it.
class PseudoCosts {
 public:
  struct Record {
    std::array<double, 2> gains{};
    std::int32_t count = 0;
  };

  using Records = std::unordered_map<std::uint64_t, Record>;

  explicit PseudoCosts(Records records);

  // If they have grown to many, forgets those that were seldom tried.
  static void thin_out(Records& records);

  [[nodiscard]] Records records() const;
  // For a key not seen yet, the mean over all and a count of 0.
  [[nodiscard]] Record of(std::uint64_t key) const;
  void note(std::uint64_t key, const std::array<double, 2>& gains);

 private:
  mutable std::mutex mutex_;
  Records records_;
  Record overall_;
};

// One for each column whose value is not whole, unless it is generated.
[[nodiscard]] std::vector<Candidate> column_candidates(const NodeLp& lp);

// Requires an optimal point, and at least one candidate.
[[nodiscard]] Choice choose_branching(NodeLp& lp, std::vector<Candidate> columns,
                                      std::vector<Candidate> rows, double cutoff,
                                      PseudoCosts& history);

// Splits the range of the largest column that is not fixed, whatever the point. Nothing if all are.
[[nodiscard]] std::optional<Branching> any_branching(const NodeLp& lp);

// Adds one side of a branching to a state of the LP that it was chosen for.
void impose(const Branching& branching, int side, LpState& state);

}  // namespace subtour::search
