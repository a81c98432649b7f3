// The nodes that wait or are being solved. Any thread may use it.
//
// Invariant: every solution that is worth finding belongs to one of them.
#pragma once

#include <mutex>
#include <set>
#include <vector>

#include "search/node.h"

namespace subtour::search {

class OpenNodes {
 public:
  // Nodes whose estimates round up to the same multiple of `step` count as equal, unless it is 0.
  OpenNodes(Node root, double step);

  // The best estimate first, and of equals the deepest. Requires that one waits.
  [[nodiscard]] Node take();
  // Replaces a node taken with the bound `taken` by its children, or closes it at the bound
  // `proved`. Returns the least bound of all nodes, closed ones included.
  double finish(double taken, double proved, std::vector<Node> children);

 private:
  [[nodiscard]] bool is_later(const Node& a, const Node& b) const;

  double step_;
  std::mutex mutex_;
  std::vector<Node> waiting_;  // A heap.
  std::multiset<double> bounds_;
  double least_closed_ = infinity;
};

}  // namespace subtour::search
