// Seeded graphs of a few vertices, and their independent sets by enumeration.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/random_stream.h"
#include "core/weighted_graph.h"

namespace subtour::mis {

#ifdef SUBTOUR_SANITIZE
inline constexpr int seed_step = 5;
#else
inline constexpr int seed_step = 1;
#endif

// The seed also chooses the weights: all 1, a few small ones with 0, or many.
inline WeightedGraph random_graph(int size, double mean_degree, std::uint64_t seed) {
  RandomStream random(seed);
  VertexWeights weights(size, 1);
  for (std::int64_t& weight : weights) {
    if (seed % 4 == 2) weight = random.below(4);
    if (seed % 4 == 3) weight = 20 + random.below(30);
  }
  std::vector<VertexPair> edges;
  for (const VertexId v : weights.ids()) {
    for (const VertexId u : IdRange<VertexId>(index_of(v))) {
      if (random.below(1000 * size) < 1000 * mean_degree) edges.emplace_back(u, v);
    }
  }
  return {weights, edges};
}

inline bool is_independent(const WeightedGraph& graph, const Vertices& set) {
  for (const VertexId v : set) {
    if (std::ranges::any_of(set, [&](VertexId u) { return graph.has_edge(u, v); })) return false;
  }
  return true;
}

// Of up to 64 vertices: with or without each in turn.
class Enumeration {
 public:
  explicit Enumeration(const WeightedGraph& graph) : closed_(graph.size(), 0) {
    for (const VertexId v : graph.ids()) {
      closed_[v] = bit_of(v);
      for (const VertexId u : graph.neighbours(v)) closed_[v] |= bit_of(u);
      all_ |= bit_of(v);
    }
  }

  [[nodiscard]] std::int64_t heaviest(const VertexWeights& weights) const {
    std::uint64_t useful = all_;
    for (const VertexId v : weights.ids()) useful &= weights[v] > 0 ? all_ : ~bit_of(v);
    return heaviest(weights, useful);
  }

 private:
  static std::uint64_t bit_of(VertexId v) { return std::uint64_t{1} << index_of(v); }

  [[nodiscard]] std::int64_t heaviest(const VertexWeights& weights, std::uint64_t free) const {
    if (free == 0) return 0;
    const VertexId v{std::countr_zero(free)};
    const std::int64_t with = weights[v] + heaviest(weights, free & ~closed_[v]);
    if ((free & closed_[v]) == bit_of(v)) return with;
    return std::max(with, heaviest(weights, free & ~bit_of(v)));
  }

  IdVector<VertexId, std::uint64_t> closed_;
  std::uint64_t all_ = 0;
};

inline std::int64_t heaviest_weight(const WeightedGraph& graph) {
  return Enumeration(graph).heaviest(graph.weights());
}

}  // namespace subtour::mis
