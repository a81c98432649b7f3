// A point in which disjoint sets of cities are shrunk to nodes, and parallel edges added up.
//
// A node's *excess* is x(delta(its cities)) - 2. An edge uv as a tooth has the boundary
// 4 + excess(u) + excess(v) - 2 x(uv), so a comb whose k teeth are edges is violated by
//
//   1 - x(delta(handle) less the teeth) - the sum over the teeth of tooth_cost.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/buckets.h"
#include "core/disjoint_sets.h"
#include "separation/graph/surface_graph.h"
#include "separation/incidence.h"

namespace subtour {

using Nodes = std::vector<std::int32_t>;

// From here on an edge is a 1-edge.
inline constexpr double nearly_one = 1.0 - 1e-6;

// Each city is a point.
[[nodiscard]] SurfaceGraph<double> surface_graph_of(const Support& point);

class ShrunkPoint {
 public:
  struct Arc {
    std::int32_t head;
    double weight;
  };

  // Each city is the node with its number.
  explicit ShrunkPoint(const Support& point);
  // O(cities + edges).
  ShrunkPoint(const ShrunkPoint& finer, const DisjointSets& groups);

  [[nodiscard]] std::int32_t node_count() const { return graph_.node_count(); }
  [[nodiscard]] std::int32_t city_count() const { return count_of(nodes_); }
  [[nodiscard]] const std::vector<WeightedEdge<double>>& edges() const { return graph_.edges; }
  [[nodiscard]] std::span<const Arc> arcs(std::int32_t node) const { return arcs_[node]; }
  [[nodiscard]] double degree(std::int32_t node) const { return graph_.degrees[node]; }
  [[nodiscard]] double tooth_cost(std::int32_t u, std::int32_t v, double weight) const {
    return degree(u) + degree(v) - 3.0 - weight;
  }
  [[nodiscard]] std::int32_t node_of(CityId city) const { return nodes_[index_of(city)]; }
  [[nodiscard]] std::span<const CityId> cities(std::int32_t node) const { return cities_[node]; }
  [[nodiscard]] CitySet expanded(std::span<const std::int32_t> nodes) const;
  // The nodes whose first city is in the set.
  [[nodiscard]] Nodes nodes_of(const CitySet& set) const;
  [[nodiscard]] bool parts_no_node(const CitySet& set) const;

 private:
  void index();

  SurfaceGraph<double> graph_;
  Nodes nodes_;  // Of each city.
  Buckets<Arc> arcs_;
  Buckets<CityId> cities_;
};

// Each path of 1-edges becomes short: its inner nodes join each other, and its first end unless
// that is kept.
[[nodiscard]] ShrunkPoint with_short_paths(const ShrunkPoint& point, bool keeps_ends);

// The point of a split problem with each entrance joined to its exit: x(uv) + x(vu) on each edge.
[[nodiscard]] ShrunkPoint undirected(const ShrunkPoint& split);

// A set of nodes that is emptied in O(1).
class NodeMarks {
 public:
  explicit NodeMarks(std::int32_t node_count) : stamps_(node_count, 0) {}

  [[nodiscard]] bool contains(std::int32_t node) const { return stamps_[node] == now_; }
  void insert(std::int32_t node) { stamps_[node] = now_; }
  void erase(std::int32_t node) { stamps_[node] = 0; }
  void clear() { ++now_; }
  void assign(std::span<const std::int32_t> nodes) {
    clear();
    for (const std::int32_t node : nodes) insert(node);
  }

 private:
  std::vector<std::uint32_t> stamps_;
  std::uint32_t now_ = 1;
};

// x(delta(set)). Leaves the set in `marks`.
[[nodiscard]] double boundary(const ShrunkPoint& point, const Nodes& set, NodeMarks& marks);

}  // namespace subtour
