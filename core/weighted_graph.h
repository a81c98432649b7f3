// An undirected graph with a whole weight on each vertex.
//
// Invariant: it has no loop and no repeated edge, and each list of neighbours is ascending.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/ids.h"

namespace subtour {

// A vertex, counted from 0.
enum class VertexId : std::int32_t {};
inline constexpr VertexId no_vertex{-1};

using Vertices = std::vector<VertexId>;
using VertexPair = std::pair<VertexId, VertexId>;
using VertexValues = IdVector<VertexId, double>;
using VertexWeights = IdVector<VertexId, std::int64_t>;
// 1 for the members of a set, and 0 for the others.
using VertexMarks = IdVector<VertexId, std::uint8_t>;

class WeightedGraph {
 public:
  WeightedGraph() = default;
  // Edges may repeat, in either direction. Loops are left out.
  WeightedGraph(VertexWeights weights, std::span<const VertexPair> edges);

  // The caller sees to the invariant, once all vertices are there.
  void add_vertex(std::int64_t weight, std::span<const VertexId> neighbours);

  [[nodiscard]] std::int32_t size() const { return weights_.size(); }
  [[nodiscard]] std::int64_t edge_count() const { return std::ssize(heads_) / 2; }
  [[nodiscard]] IdRange<VertexId> ids() const { return weights_.ids(); }
  [[nodiscard]] const VertexWeights& weights() const { return weights_; }
  [[nodiscard]] std::int64_t weight(VertexId v) const { return weights_[v]; }
  [[nodiscard]] std::int64_t weight(std::span<const VertexId> vertices) const;
  [[nodiscard]] std::int64_t weight(const VertexMarks& set) const;
  [[nodiscard]] std::span<const VertexId> neighbours(VertexId v) const {
    return {heads_.data() + first_arc(v), heads_.data() + starts_[index_of(v) + 1]};
  }
  [[nodiscard]] std::int32_t degree(VertexId v) const { return count_of(neighbours(v)); }
  // Each edge is two arcs. Those of a vertex are numbered from here, in the order of its list.
  [[nodiscard]] std::int64_t first_arc(VertexId v) const { return starts_[index_of(v)]; }
  // O(log degree).
  [[nodiscard]] bool has_edge(VertexId u, VertexId v) const;

  // Requires ascending vertices, which are numbered from 0 in it. The time follows their degrees.
  [[nodiscard]] WeightedGraph induced(std::span<const VertexId> vertices) const;
  [[nodiscard]] WeightedGraph complement() const;
  // Those of the subgraph on a set, each ascending.
  [[nodiscard]] std::vector<Vertices> components(VertexMarks set) const;

 private:
  VertexWeights weights_;
  LargeVector<std::int64_t> starts_{0};
  LargeVector<VertexId> heads_;
};

// Ascending.
[[nodiscard]] Vertices members_of(const VertexMarks& set);

}  // namespace subtour
