// The listed edges of an instance, as the arcs that leave each node.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/instance.h"

namespace subtour::roads {

enum class NodeId : std::int32_t {};

struct Arc {
  double cost;
  NodeId head;
};

// No arc is a loop, and no two have the same ends.
struct RoadGraph {
  IdVector<NodeId, std::vector<Arc>> arcs;
  IdVector<NodeId, CityId> cities;
  std::vector<NodeId> stops;
};

// The nodes are the cities that the stops reach, numbered breadth first so that neighbours lie
// close in memory. Requires a matrix or a list of edges.
[[nodiscard]] RoadGraph road_graph(const Instance& roads, std::span<const CityId> stops);

}  // namespace subtour::roads
