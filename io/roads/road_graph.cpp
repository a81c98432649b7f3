#include "io/roads/road_graph.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace subtour::roads {
namespace {

template <class Visit>
void for_each_arc(const Instance& roads, const Visit& visit) {
  const auto visit_edge = [&](CityId u, CityId v, double cost) {
    if (u == v || cost == forbidden) return;
    visit(u, v, cost);
    if (!roads.directed) visit(v, u, cost);
  };
  for (const auto& [u, v, cost] : roads.edges) visit_edge(u, v, cost);
  for (const CityId u : IdRange<CityId>(roads.metric == Metric::matrix ? roads.city_count : 0)) {
    const std::span<const double> row = roads.matrix.row(u);
    for (const CityId v : IdRange<CityId>(count_of(row))) visit_edge(u, v, row[index_of(v)]);
  }
}

// The stops and the ends of edges, in order. Empty if that is not much less than all cities.
std::vector<CityId> few_cities_in_use(const Instance& roads, std::span<const CityId> stops) {
  const std::size_t most_used = 2 * roads.edges.size() + stops.size();
  if (roads.metric == Metric::matrix || static_cast<std::size_t>(roads.city_count) <= 2 * most_used)
    return {};
  std::vector<CityId> used(stops.begin(), stops.end());
  for (const Edge& edge : roads.edges) used.insert(used.end(), {edge.u, edge.v});
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  return used;
}

}  // namespace

RoadGraph road_graph(const Instance& roads, std::span<const CityId> stops) {
  const std::vector<CityId> used = few_cities_in_use(roads, stops);
  const std::size_t count = used.empty() ? static_cast<std::size_t>(roads.city_count) : used.size();
  const auto slot_of = [&](CityId city) {
    return static_cast<std::size_t>(
        used.empty() ? index_of(city) : std::ranges::lower_bound(used, city) - used.begin());
  };
  std::vector<std::size_t> ends(count + 1);
  for_each_arc(roads, [&](CityId u, CityId /*v*/, double /*cost*/) { ++ends[slot_of(u) + 1]; });
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<std::pair<CityId, double>> listed(ends.back());
  for_each_arc(roads, [&](CityId u, CityId v, double cost) {
    listed[ends[slot_of(u)]++] = {v, cost};
  });

  RoadGraph graph;
  constexpr NodeId unseen{-1};
  std::vector<NodeId> nodes(count, unseen);
  const auto node_of = [&](CityId city) {
    NodeId& node = nodes[slot_of(city)];
    if (node == unseen) node = graph.cities.push_back(city);
    return node;
  };
  for (const CityId stop : stops) {
    graph.stops.push_back(node_of(stop));
    while (graph.arcs.size() < graph.cities.size()) {
      const std::size_t slot = slot_of(graph.cities[NodeId{graph.arcs.size()}]);
      const std::size_t first = slot == 0 ? 0 : ends[slot - 1];
      std::vector<Arc> arcs(ends[slot] - first);
      for (std::size_t at = 0; at < arcs.size(); ++at)
        arcs[at] = {listed[first + at].second, node_of(listed[first + at].first)};
      graph.arcs.push_back(std::move(arcs));
    }
  }
  return graph;
}

}  // namespace subtour::roads
