// The cuts of a spanning tree (Boyd, chapter 7): take an edge out, and two sides remain.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/instance.h"
#include "separation/nested_cuts.h"

namespace subtour {

// A spanning forest, rooted, and the sides of its edges: each city with all that is below it.
class SpanningTree {
 public:
  // Kruskal's algorithm on edges in the order of preference.
  SpanningTree(std::int32_t city_count, std::span<const Edge> edges);

  // For each city, how many cities its side has.
  [[nodiscard]] const IdVector<CityId, std::int32_t>& sizes() const { return sizes_; }
  // For each city, the total of weight(edge) over the edges that leave its side. Nearly linear.
  [[nodiscard]] IdVector<CityId, double> leaving(std::span<const Edge> edges,
                                                 double (*weight)(const Edge&)) const;
  // The sides of these cities, but only those that leave three cities or more on either hand.
  [[nodiscard]] NestedCuts cuts(std::span<const CityId> cities) const;

 private:
  std::vector<CityId> order_;  // Depth first: a side is a run of it.
  IdVector<CityId, std::int32_t> places_;
  IdVector<CityId, CityId> parents_;  // A root is its own.
  IdVector<CityId, std::int32_t> sizes_;
};

// The large sides of the cheapest spanning tree that few edges leave. The graph is thin there, like
// points on a line, and the optimum tends to need the whole chain of them, which separation would
// find only in many rounds.
[[nodiscard]] NestedCuts neck_cuts(std::int32_t city_count, std::span<const Edge> edges);

}  // namespace subtour
