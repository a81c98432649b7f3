// The cuts of a spanning tree (Boyd, chapter 7): take an edge out, and two sides remain.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "core/deadline.h"
#include "core/instance.h"
#include "separation/nested_cuts.h"

namespace subtour {

// A spanning forest, rooted, and the sides of its edges: each city with all that is below it.
class SpanningTree {
 public:
  // Kruskal's algorithm on edges in the order of preference.
  SpanningTree(std::int32_t city_count, std::span<const Edge> edges);

  // Each city comes before those below it.
  [[nodiscard]] const std::vector<CityId>& order() const { return order_; }
  // A root is its own parent.
  [[nodiscard]] CityId parent(CityId city) const { return parents_[city]; }
  // For each city, the total of some values over its side.
  [[nodiscard]] IdVector<CityId, double> side_totals(IdVector<CityId, double> values) const;
  // For each city, the total of weight(edge) over the edges within its side. Nearly linear.
  [[nodiscard]] IdVector<CityId, double> within_sides(std::span<const Edge> edges,
                                                      double (*weight)(const Edge&)) const;
  // The sides of the cities for which is_cut(city) holds. City i is the item items[i] of `forest`.
  // Requires that items joined by the tree have the same parent there.
  void add_sides(const std::function<bool(CityId)>& is_cut, std::span<const std::int32_t> items,
                 CutForest& forest) const;

 private:
  std::vector<CityId> order_;  // Depth first: a side is a run of it.
  IdVector<CityId, std::int32_t> places_;
  IdVector<CityId, CityId> parents_;
};

// The sides that leave at least three cities on either hand, and for which wants(city, the number
// of cities on the smaller hand) holds.
[[nodiscard]] NestedCuts sides_as_cuts(const SpanningTree& tree,
                                       const std::function<bool(CityId, double)>& wants);

// The large sides of the cheapest spanning tree that few edges leave. The graph is thin there, like
// points on a line, and the optimum tends to need the whole chain of them, which separation would
// find only in many rounds.
[[nodiscard]] NestedCuts neck_cuts(std::int32_t city_count, std::span<const Edge> edges,
                                   const Deadline& deadline = {});

}  // namespace subtour
