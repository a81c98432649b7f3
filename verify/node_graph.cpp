#include "verify/node_graph.h"

#include <algorithm>

namespace subtour::verify {

NodeGraph::NodeGraph(const Instance& instance, const TourShape& shape)
    : instance_(&instance),
      cities_(instance.city_count + (shape.open ? 1 : 0)),
      split_(instance.directed || cities_ == 2) {
  for (const auto& [u, v] : instance.fixed_edges) {
    fixed_edges_.insert(edge_for(index_of(u), index_of(v)));
  }
  if (shape.from) fixed_edges_.insert(edge_for(instance.city_count, index_of(*shape.from)));
  if (shape.to) fixed_edges_.insert(edge_for(index_of(*shape.to), instance.city_count));
  if (!split_) return;
  for (std::int32_t city = 0; city < cities_; ++city) fixed_edges_.emplace(2 * city, 2 * city + 1);
}

NodeGraph::Ends NodeGraph::edge_for(std::int32_t from, std::int32_t to) const {
  const std::int32_t u = split_ ? 2 * from + 1 : from;
  const std::int32_t v = split_ ? 2 * to : to;
  return {std::min(u, v), std::max(u, v)};
}

double NodeGraph::cost(std::int32_t u, std::int32_t v) const {
  if (split_) {
    if (u % 2 == v % 2) return forbidden;
    if (u % 2 == 0) std::swap(u, v);
    u /= 2;
    v /= 2;
  }
  if (u == v || std::max(u, v) == instance_->city_count) return 0.0;
  return cost_of(*instance_, CityId{u}, CityId{v});
}

std::string NodeGraph::node_name(std::int32_t node) const {
  const std::int32_t city = split_ ? node / 2 : node;
  std::string name = city == instance_->city_count ? "the city that closes the path"
                                                   : "city " + std::to_string(city + 1);
  if (!split_) return name;
  return (node % 2 == 0 ? "the entrance of " : "the exit of ") + name;
}

std::string NodeGraph::edge_name(std::int32_t u, std::int32_t v) const {
  return "edge between " + node_name(u) + " and " + node_name(v);
}

}  // namespace subtour::verify
