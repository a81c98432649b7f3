#include "io/roads/way_search.h"

#include <algorithm>

namespace subtour::roads {

WaySearch::WaySearch(const RoadGraph& graph)
    : graph_(graph),
      distances_(graph.arcs.size(), forbidden),
      parents_(graph.arcs.size()),
      is_target_(static_cast<std::size_t>(graph.arcs.size())) {}

inline void WaySearch::rise(std::size_t hole, Label label) {
  for (; hole > 0 && label.distance < heap_[(hole - 1) / 2].distance; hole = (hole - 1) / 2)
    heap_[hole] = heap_[(hole - 1) / 2];
  heap_[hole] = label;
}

// The hole sinks to the bottom with no branch to mispredict, and the last label rises from there.
inline WaySearch::Label WaySearch::pop() {
  const Label nearest = heap_.front();
  const Label last = heap_.back();
  heap_.back().distance = forbidden;  // So that it is never the nearer child.
  const std::size_t size = heap_.size() - 1;
  std::size_t hole = 0;
  for (std::size_t child = 1; child < size; child = 2 * hole + 1) {
    child += static_cast<std::size_t>(heap_[child + 1].distance < heap_[child].distance);
    heap_[hole] = heap_[child];
    hole = child;
  }
  rise(hole, last);
  heap_.pop_back();
  return nearest;
}

void WaySearch::run(NodeId source, std::span<const NodeId> targets, Limits limits) {
  for (const NodeId node : reached_) distances_[node] = forbidden;
  for (const NodeId target : targets) is_target_[index_of(target)] = true;
  distances_[source] = 0.0;
  reached_.assign(1, source);
  heap_.assign(1, {0.0, source});
  std::int64_t scanned = 0;
  for (std::size_t left = targets.size(); left > 0 && !heap_.empty() && scanned < limits.arcs;) {
    const auto [distance, node] = pop();
    if (distance > distances_[node]) continue;
    if (is_target_[index_of(node)]) --left;
    scanned += std::ssize(graph_.arcs[node]);
    for (const auto& [cost, head] : graph_.arcs[node]) {
      const double further = distance + cost;
      if (further >= distances_[head] || further > limits.distance) continue;
      if (distances_[head] == forbidden) reached_.push_back(head);
      distances_[head] = further;
      parents_[head] = node;
      heap_.emplace_back();
      rise(heap_.size() - 1, {further, head});
    }
  }
  arcs_scanned_ += scanned;
  for (const NodeId target : targets) is_target_[index_of(target)] = false;
}

std::vector<NodeId> WaySearch::way_to(NodeId target) const {
  std::vector<NodeId> way;
  for (NodeId node = target; node != reached_[0]; node = parents_[node]) way.push_back(node);
  std::ranges::reverse(way);
  return way;
}

}  // namespace subtour::roads
