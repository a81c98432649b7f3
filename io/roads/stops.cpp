#include "io/roads/stops.h"

#include <algorithm>
#include <atomic>
#include <string>
#include <unordered_map>
#include <utility>

#include "core/parallel.h"
#include "io/roads/thinning.h"
#include "io/roads/way_search.h"

namespace subtour::roads {
namespace {

// Where a CostMatrix of this size keeps the cost between two different cities.
std::size_t entry_of(std::size_t from, std::size_t to, std::size_t size, bool is_directed) {
  if (is_directed) return from * size + to;
  const auto [low, high] = std::minmax(from, to);
  return high * (high - 1) / 2 + low;
}

}  // namespace

Stops::Stops(const Instance& roads, std::vector<CityId> cities)
    : roads_(roads), cities_(std::move(cities)) {
  if (!has_coordinates(roads.metric)) graph_ = road_graph(roads, cities_);
}

std::vector<double> Stops::shortest_ways(const Deadline& deadline) const {
  const std::size_t size = cities_.size();
  const bool is_directed = roads_.directed;
  const RoadGraph graph = thinned(*graph_, is_directed, deadline);
  const std::vector<NodeId>& nodes = graph.stops;
  std::vector<double> costs(is_directed ? size * size : size * (size - 1) / 2);
  // Each task makes its scratch once, and takes sources until none is left.
  constexpr std::int32_t most_tasks = 64;
  std::atomic<std::size_t> next = 0;
  for_each_task(std::min(count_of(cities_), most_tasks), [&](std::int32_t /*task*/) {
    std::optional<WaySearch> search;
    for (std::size_t source = next++; source < size && !deadline.passed(); source = next++) {
      if (!search) search.emplace(graph);
      const std::size_t first = is_directed ? 0 : source + 1;
      search->run(nodes[source], std::span(nodes).subspan(first));
      for (std::size_t target = first; target < size; ++target)
        costs[entry_of(source, target, size, is_directed)] = search->distance(nodes[target]);
    }
  });
  deadline.check();
  return costs;
}

Instance Stops::instance(const Deadline& deadline) const {
  Instance result{.name = roads_.name,
                  .city_count = count_of(cities_),
                  .metric = graph_ ? Metric::matrix : roads_.metric,
                  .directed = roads_.directed,
                  .dimensions = roads_.dimensions};
  std::unordered_map<CityId, CityId> stop_of;
  for (const CityId city : cities_) {
    if (!roads_.fixed_edges.empty()) stop_of.emplace(city, CityId{count_of(stop_of)});
    if (!roads_.points.empty()) result.points.push_back(roads_.points[city]);
    if (!roads_.labels.empty()) result.labels.push_back(roads_.labels[city]);
  }
  for (const auto& [u, v] : roads_.fixed_edges) {
    const CityPair ends{stop_of.at(u), stop_of.at(v)};
    result.fixed_edges.push_back(roads_.directed || ends.u < ends.v ? ends
                                                                    : CityPair{ends.v, ends.u});
  }
  if (!graph_) return result;
  std::vector<double> costs = shortest_ways(deadline);
  for (const auto& [u, v] : result.fixed_edges) {
    const auto from = static_cast<std::size_t>(u);
    const auto to = static_cast<std::size_t>(v);
    costs[entry_of(from, to, cities_.size(), result.directed)] =
        cost_of(roads_, cities_[from], cities_[to]);
  }
  result.matrix = result.directed ? CostMatrix::directed(result.city_count, std::move(costs))
                                  : CostMatrix::symmetric(result.city_count, std::move(costs));
  return result;
}

std::vector<CityId> Stops::walk(std::span<const CityId> tour, bool is_open) const {
  std::vector<CityPair> fixed = roads_.fixed_edges;
  if (!roads_.directed) {
    for (const auto& [u, v] : roads_.fixed_edges) fixed.push_back({v, u});
  }
  std::ranges::sort(fixed);
  std::optional<WaySearch> search;
  if (graph_) search.emplace(*graph_);
  std::vector<CityId> passed = {cities_[static_cast<std::size_t>(tour[0])]};
  const std::size_t legs = is_open || tour.size() == 1 ? tour.size() - 1 : tour.size();
  for (std::size_t leg = 0; leg < legs; ++leg) {
    const auto from = static_cast<std::size_t>(tour[leg]);
    const auto to = static_cast<std::size_t>(tour[(leg + 1) % tour.size()]);
    if (!search || std::ranges::binary_search(fixed, CityPair{cities_[from], cities_[to]})) {
      passed.push_back(cities_[to]);
      continue;
    }
    const NodeId target = graph_->stops[to];
    search->run(graph_->stops[from], {&target, 1});
    for (const NodeId node : search->way_to(target)) passed.push_back(graph_->cities[node]);
  }
  return passed;
}

}  // namespace subtour::roads
