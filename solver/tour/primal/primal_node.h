// The primal method at one node of the search: augment-branch-cut (Stratopoulos, chapter 7).
//
// The primal rounds have an LP of their own, so that the node's stays dual feasible for the dual
// rounds, which take over where they prove nothing.
#pragma once

#include <cstdint>
#include <optional>

#include "solver/tour/search/tour_search.h"

namespace subtour {

class PrimalNode {
 public:
  PrimalNode(TourSearch& search, bool is_root, std::uint64_t seed)
      : search_(search), is_root_(is_root), seed_(seed) {}

  // Runs primal rounds if it finds a tour of the node that is shorter than any it has tried, and
  // adds their binding cuts to the LP.
  void operator()(search::NodeLp& lp, search::NodeBound& bound);

 private:
  struct Start {
    Cycle tour;
    search::LpState lp;
  };

  [[nodiscard]] std::optional<Start> start_at(const search::NodeLp& lp, Cycle tour) const;
  // False if the node needs no more work.
  [[nodiscard]] bool run_from(Start start, search::NodeLp& lp, search::NodeBound& bound);

  TourSearch& search_;
  bool is_root_;
  std::uint64_t seed_;
  double shortest_tried_ = infinity;
};

}  // namespace subtour
