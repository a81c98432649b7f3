// The nodes that wait or are being solved. Any thread may use it.
//
// Invariant: every tour that is worth finding belongs to one of them.
#pragma once

#include <mutex>
#include <set>
#include <vector>

#include "solver/tour/search/node.h"

namespace subtour {

class OpenNodes {
 public:
  // With whole costs, nodes whose estimates round up to the same number count as equal.
  OpenNodes(Node root, bool has_whole_costs);

  // The best estimate first, and of equals the deepest. Requires that one waits.
  [[nodiscard]] Node take();
  // Replaces a node taken with the bound `taken` by its children, or closes it at the bound
  // `proved`. Returns the least bound of all nodes, closed ones included.
  double finish(double taken, double proved, std::vector<Node> children);

 private:
  [[nodiscard]] bool is_later(const Node& a, const Node& b) const;

  bool has_whole_costs_;
  std::mutex mutex_;
  std::vector<Node> waiting_;  // A heap.
  std::multiset<double> bounds_;
  double least_closed_ = forbidden;
};

}  // namespace subtour
