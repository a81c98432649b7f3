// Blossoms of a shrunk point: combs whose teeth are its edges.
//
// An edge that leaves the handle costs its weight, or its tooth_cost if it is a tooth, and the
// blossom is violated if the costs add up to less than 1. Where two teeth meet, their common node
// changes sides and both are dropped, which costs nothing. So the teeth here are always disjoint.
#pragma once

#include <optional>
#include <vector>

#include "core/deadline.h"
#include "separation/combs/comb.h"

namespace subtour {

class BlossomMaker {
 public:
  explicit BlossomMaker(const ShrunkPoint& point);

  // With the best teeth, if its slack is then below the limit. O(edges at the handle).
  [[nodiscard]] std::optional<Comb> blossom(Nodes handle, double slack_limit);

 private:
  void absorb_paths(Nodes& handle);
  double choose_teeth(const Nodes& handle);
  bool part_teeth(Nodes& handle);
  [[nodiscard]] double slack(const Nodes& handle) const;

  const ShrunkPoint& point_;
  NodeMarks in_handle_;
  NodeMarks in_tooth_;
  std::vector<WeightedEdge<double>> teeth_;
};

// The components and blocks, of three nodes or more, of the edges between margin and 1 - margin.
[[nodiscard]] std::vector<Nodes> fractional_blocks(const ShrunkPoint& point, double margin);

// Handles among which is that of a blossom with a slack below the limit, if there is one. Costs
// that are negligible count as 0, which saves time and gives up that promise.
[[nodiscard]] std::vector<Nodes> light_handles(const ShrunkPoint& point, double slack_limit,
                                               double negligible, const Deadline& deadline);

}  // namespace subtour
