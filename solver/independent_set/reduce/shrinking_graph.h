// A graph that loses vertices and gains edges, and knows where it has changed.
//
// Invariant: every vertex that is left has a positive weight, and waits in the queue if its weight
// or its neighbours have changed since it was last taken from there.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>

#include "core/weighted_graph.h"

namespace subtour::mis {

// A set that is emptied in constant time.
class ScratchSet {
 public:
  explicit ScratchSet(std::int32_t size) : stamps_(size, 0) {}

  void assign(std::span<const VertexId> vertices) {
    if (++stamp_ == 0) stamps_.assign(stamps_.size(), stamp_++);
    for (const VertexId v : vertices) add(v);
  }
  void add(VertexId v) { stamps_[v] = stamp_; }
  [[nodiscard]] bool has(VertexId v) const { return stamps_[v] == stamp_; }

 private:
  IdVector<VertexId, std::uint32_t> stamps_;
  std::uint32_t stamp_ = 1;
};

class ShrinkingGraph {
 public:
  explicit ShrinkingGraph(const WeightedGraph& graph);

  // Of all vertices, left or not.
  [[nodiscard]] std::int32_t size() const { return weights_.size(); }
  [[nodiscard]] IdRange<VertexId> ids() const { return weights_.ids(); }
  [[nodiscard]] bool has(VertexId v) const { return is_left_[v] != 0; }
  [[nodiscard]] std::int64_t weight(VertexId v) const { return weights_[v]; }
  [[nodiscard]] std::int32_t degree(VertexId v) const { return degrees_[v]; }
  // In no order. Valid until the graph changes.
  [[nodiscard]] std::span<const VertexId> neighbours(VertexId v) {
    if (count_of(lists_[v]) > degrees_[v])
      std::erase_if(lists_[v], [&](VertexId u) { return !has(u); });
    return lists_[v];
  }

  // It may be gone already.
  void remove(VertexId v);
  // Removes it if no weight remains.
  void add_weight(VertexId v, std::int64_t change);
  // Gives it an edge to each of the others that is left and has none. O(its degree + their number).
  void join(VertexId v, std::span<const VertexId> others);
  [[nodiscard]] std::optional<VertexId> take_changed();

  // What is left, with its vertices in ascending order, and those vertices.
  [[nodiscard]] std::pair<WeightedGraph, Vertices> remainder();

 private:
  void note_change(VertexId v);

  VertexWeights weights_;
  VertexMarks is_left_;
  IdVector<VertexId, Vertices> lists_;  // They may still hold vertices that are gone.
  IdVector<VertexId, std::int32_t> degrees_;
  std::deque<VertexId> queue_;
  VertexMarks is_queued_;
  ScratchSet joined_;
};

}  // namespace subtour::mis
