#include "search/open_nodes.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace subtour::search {

OpenNodes::OpenNodes(Node root, double step) : step_(step), bounds_{root.bound} {
  waiting_.push_back(std::move(root));
}

bool OpenNodes::is_later(const Node& a, const Node& b) const {
  constexpr double noise = 0.01;
  const auto key = [&](const Node& node) {
    return std::pair(step_ > 0.0 ? std::ceil(node.estimate / step_ - noise) : node.estimate,
                     -node.depth);
  };
  return key(a) > key(b);
}

Node OpenNodes::take() {
  const std::lock_guard lock(mutex_);
  std::pop_heap(waiting_.begin(), waiting_.end(),
                [&](const Node& a, const Node& b) { return is_later(a, b); });
  Node node = std::move(waiting_.back());
  waiting_.pop_back();
  return node;
}

double OpenNodes::finish(double taken, double proved, std::vector<Node> children) {
  const std::lock_guard lock(mutex_);
  bounds_.erase(bounds_.find(taken));
  if (children.empty()) least_closed_ = std::min(least_closed_, proved);
  for (Node& child : children) {
    bounds_.insert(child.bound);
    waiting_.push_back(std::move(child));
    std::push_heap(waiting_.begin(), waiting_.end(),
                   [&](const Node& a, const Node& b) { return is_later(a, b); });
  }
  return bounds_.empty() ? least_closed_ : std::min(least_closed_, *bounds_.begin());
}

}  // namespace subtour::search
