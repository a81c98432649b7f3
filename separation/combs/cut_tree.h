// A Gomory-Hu tree of the cuts below a limit: for any two nodes of a component that such a cut
// parts, one of the tree's cuts is a minimum cut between them.
//
// As in Gusfield's method nothing is shrunk. If X is a minimum cut round b, and W one between two
// nodes outside X, then W stays minimum when all of X goes to the side of b. So a branch of the
// tree follows the node whose flow made it, and each flow may run between two nodes that are near.
#pragma once

#include <cstdint>
#include <vector>

#include "core/deadline.h"
#include "separation/graph/surface_graph.h"

namespace subtour {

// The nodes in an order in which each component, and one side of each cut within it, is a range.
struct CutTree {
  struct Range {
    std::int32_t first;
    std::int32_t last;  // One past the end.
  };
  struct Side {
    Range nodes;
    Range component;
    double weight;  // 0 for a whole component, each of which is listed too.
  };

  std::vector<std::int32_t> order;
  std::vector<Side> sides;
};

// Requires true degrees and no outside. Cuts are missing if the deadline passes.
[[nodiscard]] CutTree build_cut_tree(const SurfaceGraph<double>& graph, double limit,
                                     const Deadline& deadline);

}  // namespace subtour
