// The best independent set so far of one graph, and a bound on all. Any thread may use it.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <memory>
#include <mutex>

#include "core/weighted_graph.h"

namespace subtour::mis {

class Incumbent {
 public:
  // It starts with a greedy set, and the bound of a greedy cover by cliques. The graph must outlive
  // it.
  explicit Incumbent(const WeightedGraph& graph);

  [[nodiscard]] std::int64_t weight() const { return weight_; }
  [[nodiscard]] std::int64_t bound() const { return std::max(bound_.load(), weight_.load()); }
  [[nodiscard]] bool is_proved() const { return bound_ <= weight_; }
  [[nodiscard]] std::shared_ptr<const VertexMarks> set() const;

  // Requires an independent set. Where the two differ, each component goes to the heavier side, so
  // a lighter set may gain too.
  void offer(VertexMarks other);
  // No set that is heavier than the best weighs more than this.
  void limit_to(std::int64_t bound);

 private:
  const WeightedGraph& graph_;
  mutable std::mutex mutex_;  // For all changes.
  std::shared_ptr<const VertexMarks> set_;
  std::atomic<std::int64_t> weight_;
  std::atomic<std::int64_t> bound_;
};

}  // namespace subtour::mis
