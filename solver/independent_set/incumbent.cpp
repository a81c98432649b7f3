#include "solver/independent_set/incumbent.h"

#include <utility>

#include "solver/independent_set/heuristic/greedy.h"

namespace subtour::mis {

Incumbent::Incumbent(const WeightedGraph& graph)
    : graph_(graph),
      set_(std::make_shared<const VertexMarks>(greedy_set(graph))),
      weight_(graph.weight(*set_)),
      bound_(greedy_cover_bound(graph)) {}

std::shared_ptr<const VertexMarks> Incumbent::set() const {
  const std::lock_guard lock(mutex_);
  return set_;
}

void Incumbent::offer(VertexMarks other) {
  const std::lock_guard lock(mutex_);
  const VertexMarks& own = *set_;
  VertexMarks difference(graph_.size());
  for (const VertexId v : graph_.ids()) difference[v] = own[v] ^ other[v];
  for (const Vertices& part : graph_.components(std::move(difference))) {
    std::int64_t gain = 0;
    for (const VertexId v : part) gain += (other[v] - own[v]) * graph_.weight(v);
    if (gain >= 0) continue;
    for (const VertexId v : part) other[v] = own[v];
  }
  set_ = std::make_shared<const VertexMarks>(std::move(other));
  weight_ = graph_.weight(*set_);
}

void Incumbent::limit_to(std::int64_t bound) {
  const std::lock_guard lock(mutex_);
  bound_ = std::min(bound_.load(), bound);
}

}  // namespace subtour::mis
