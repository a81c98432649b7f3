#include "solver/freight/merchant/route_cuts.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "separation/graph/flow.h"

namespace subtour::freight {
namespace {

constexpr std::int32_t longest_cycle = 5;
constexpr double most_cycle_slack = 1.8;  // Of its arcs, from 1 each.
constexpr double least_cycle_violation = 0.01;

mis::Inequality subtour_cut(Arcs arcs, const ArcValues& point, const std::vector<CityId>& set) {
  const CityId visited =
      std::ranges::min(set, {}, [&](CityId city) { return point[arcs(city, city)]; });
  mis::Inequality cut{.limit = count_of(set) - 1};
  for (const CityId from : set) {
    for (const CityId to : set) {
      if (from != visited || to != visited) cut.terms.push_back({arcs(from, to), 1});
    }
  }
  return cut;
}

// What a route can look like among k cities without the depot: paths, and loops. Bit i k + j stands
// for the arc from i to j.
using Pattern = std::uint32_t;

void list_patterns(std::int32_t size, std::vector<std::int32_t>& next, Pattern pattern,
                   std::vector<Pattern>& patterns) {
  const std::int32_t from = count_of(next);
  if (from == size) return patterns.push_back(pattern);
  for (std::int32_t to = -1; to < size; ++to) {
    if (to >= 0 && std::ranges::find(next, to) != next.end()) continue;
    std::int32_t end = to;
    while (end >= 0 && end < from) end = next[end];
    if (end == from && to != from) continue;
    next.push_back(to);
    list_patterns(size, next, to < 0 ? pattern : pattern | 1U << (from * size + to), patterns);
    next.pop_back();
  }
}

const std::vector<Pattern>& patterns_of(std::int32_t size) {
  static const auto all = [] {
    std::array<std::vector<Pattern>, longest_cycle + 1> lists;
    std::vector<std::int32_t> next;
    for (std::int32_t cities = 1; cities <= longest_cycle; ++cities)
      list_patterns(cities, next, 0, lists[cities]);
    return lists;
  }();
  return all[size];
}

mis::Inequality lift(Arcs arcs, const ArcValues& point, const std::vector<CityId>& cycle) {
  const std::int32_t size = count_of(cycle);
  const auto arc_of = [&](std::int32_t bit) { return arcs(cycle[bit / size], cycle[bit % size]); };
  const auto is_on_cycle = [&](std::int32_t bit) { return (bit / size + 1) % size == bit % size; };
  std::vector<std::int32_t> order(size * size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::int32_t bit) {
    return is_on_cycle(bit) ? infinity : point[arc_of(bit)];
  });
  const std::vector<Pattern>& patterns = patterns_of(size);
  std::vector<std::int32_t> sums(patterns.size(), 0);
  mis::Inequality cut{.limit = size - 1};
  for (const std::int32_t bit : order) {
    std::int32_t coefficient = is_on_cycle(bit) ? 1 : cut.limit;
    for (std::size_t at = 0; at < patterns.size(); ++at) {
      if ((patterns[at] >> bit & 1U) != 0)
        coefficient = std::min(coefficient, cut.limit - sums[at]);
    }
    if (coefficient == 0) continue;
    cut.terms.push_back({arc_of(bit), coefficient});
    for (std::size_t at = 0; at < patterns.size(); ++at)
      sums[at] += (patterns[at] >> bit & 1U) != 0 ? coefficient : 0;
  }
  std::ranges::sort(cut.terms);
  return cut;
}

// The path starts at the least city of its cycles.
void close_cycles(Arcs arcs, const ArcValues& point, CityId depot, std::vector<CityId>& path,
                  double slack, std::vector<mis::Inequality>& cuts) {
  if (path.size() > 2 && slack + 1.0 - point[arcs(path.back(), path[0])] < most_cycle_slack) {
    mis::Inequality cut = lift(arcs, point, path);
    if (cut.violation(point) > least_cycle_violation) cuts.push_back(std::move(cut));
  }
  if (count_of(path) == longest_cycle) return;
  for (const CityId next : IdRange<CityId>(index_of(path[0]) + 1, arcs.city_count())) {
    const double value = point[arcs(path.back(), next)];
    if (value <= tolerance::factored_violation || slack + 1.0 - value >= most_cycle_slack ||
        next == depot || std::ranges::find(path, next) != path.end())
      continue;
    path.push_back(next);
    close_cycles(arcs, point, depot, path, slack + 1.0 - value, cuts);
    path.pop_back();
  }
}

}  // namespace

// As much enters a set as leaves it, so the flows need no directions.
std::vector<mis::Inequality> find_subtours(Arcs arcs, const ArcValues& point, CityId depot) {
  const std::int32_t size = arcs.city_count();
  SurfaceGraph<double> graph{.sizes = std::vector<std::int32_t>(size, 1),
                             .degrees = std::vector<double>(size, 0.0)};
  for (const CityId u : arcs.cities()) {
    for (const CityId v : IdRange<CityId>(index_of(u))) {
      const double weight = point[arcs(u, v)] + point[arcs(v, u)];
      if (weight <= tolerance::factored_feasibility) continue;
      graph.edges.push_back({index_of(u), index_of(v), weight});
      for (const CityId end : {u, v}) graph.degrees[index_of(end)] += weight;
    }
  }
  FlowNetwork<double> flows(graph);
  std::set<std::vector<CityId>> sets;
  for (const CityId city : arcs.cities()) {
    const double demand = graph.degrees[index_of(city)];
    if (city == depot || demand <= tolerance::factored_violation ||
        flows.send_between(index_of(city), index_of(depot), demand) != FlowEnd::blocked)
      continue;
    std::vector<std::uint8_t> is_inside(size, 0);
    for (const std::int32_t node : flows.source_side()) is_inside[node] = 1;
    std::vector<CityId> set;
    for (std::int32_t node = 0; node < size; ++node) {
      if (is_inside[node] != is_inside[index_of(depot)] && graph.degrees[node] > 0.0)
        set.push_back(CityId{node});
    }
    sets.insert(std::move(set));
  }
  std::vector<mis::Inequality> cuts;
  cuts.reserve(sets.size());
  for (const std::vector<CityId>& set : sets) cuts.push_back(subtour_cut(arcs, point, set));
  return cuts;
}

std::vector<mis::Inequality> find_lifted_cycles(Arcs arcs, const ArcValues& point, CityId depot,
                                                const Deadline& deadline) {
  std::vector<mis::Inequality> cuts;
  for (const CityId first : arcs.cities()) {
    deadline.check();
    std::vector<CityId> path = {first};
    if (first != depot) close_cycles(arcs, point, depot, path, 0.0, cuts);
  }
  return cuts;
}

}  // namespace subtour::freight
