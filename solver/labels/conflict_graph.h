// A map as a graph: a vertex for each position of each label, and an edge between two that
// conflict or belong to one point. Its independent sets are the labellings.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/label_map.h"
#include "core/weighted_graph.h"

namespace subtour {

struct ConflictGraph {
  WeightedGraph graph;
  // The point of each run of `position_count` vertices. A point is left out if its place is full
  // of others that are as heavy and no larger.
  std::vector<std::int32_t> points;
  std::int32_t position_count;

  // In the order of their points.
  [[nodiscard]] std::vector<PlacedLabel> labels_of(std::span<const VertexId> vertices) const;
};

// Nothing as soon as it has more edges than that.
[[nodiscard]] std::optional<ConflictGraph> conflict_graph_of(const LabelMap& map,
                                                             std::int64_t most_edges);

}  // namespace subtour
