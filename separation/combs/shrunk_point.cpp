#include "separation/combs/shrunk_point.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace subtour {
namespace {

constexpr std::int32_t word_bits = 64;

void sort_by_bits(std::vector<CityId>& cities, std::int32_t city_count) {
  std::vector<std::uint64_t> words(city_count / word_bits + 1, 0);
  for (const CityId city : cities) {
    words[index_of(city) / word_bits] |= std::uint64_t{1} << index_of(city) % word_bits;
  }
  cities.clear();
  for (std::int32_t at = 0; at < count_of(words); ++at) {
    for (std::uint64_t word = words[at]; word != 0; word &= word - 1) {
      cities.push_back(CityId{at * word_bits + std::countr_zero(word)});
    }
  }
}

}  // namespace

SurfaceGraph<double> surface_graph_of(const Support& point) {
  SurfaceGraph<double> graph;
  graph.sizes.assign(point.graph.city_count(), 1);
  graph.degrees.assign(point.graph.city_count(), 2.0);
  graph.edges.reserve(point.values.size());
  for (std::int32_t edge = 0; edge < count_of(point.values); ++edge) {
    const auto [u, v] = point.graph.edges()[edge];
    graph.edges.push_back({index_of(u), index_of(v), point.values[edge]});
  }
  return graph;
}

ShrunkPoint::ShrunkPoint(const Support& point)
    : graph_(surface_graph_of(point)), nodes_(point.graph.city_count()) {
  std::iota(nodes_.begin(), nodes_.end(), 0);
  index();
}

ShrunkPoint::ShrunkPoint(const ShrunkPoint& finer, const DisjointSets& groups)
    : nodes_(finer.nodes_) {
  Nodes labels;
  const std::int32_t count = groups.label(labels);
  graph_ = contract(finer.graph_, labels, count);
  for (std::int32_t& node : nodes_) node = labels[node];
  index();
}

void ShrunkPoint::index() {
  arcs_.fill(node_count(), [&](const auto& put) {
    for (const auto& [u, v, weight] : graph_.edges) {
      put(u, Arc{v, weight});
      put(v, Arc{u, weight});
    }
  });
  cities_.fill(node_count(), [&](const auto& put) {
    for (const CityId city : IdRange<CityId>(city_count())) put(node_of(city), city);
  });
}

CitySet ShrunkPoint::expanded(std::span<const std::int32_t> nodes) const {
  std::int32_t size = 0;
  for (const std::int32_t node : nodes) size += graph_.sizes[node];
  std::vector<CityId> all;
  all.reserve(size);
  for (const std::int32_t node : nodes) {
    for (const CityId city : cities(node)) all.push_back(city);
  }
  if (size > city_count() / word_bits) sort_by_bits(all, city_count());
  return CitySet(std::move(all));
}

Nodes ShrunkPoint::nodes_of(const CitySet& set) const {
  Nodes nodes;
  nodes.reserve(set.size());
  set.for_each([&](CityId city) {
    if (cities(node_of(city)).front() == city) nodes.push_back(node_of(city));
  });
  return nodes;
}

bool ShrunkPoint::parts_no_node(const CitySet& set) const {
  if (node_count() == city_count()) return true;
  std::int32_t size = 0;
  for (const std::int32_t node : nodes_of(set)) {
    if (!std::ranges::all_of(cities(node), [&](CityId city) { return set.contains(city); }))
      return false;
    size += count_of(cities(node));
  }
  return size == set.size();
}

ShrunkPoint undirected(const ShrunkPoint& split) {
  DisjointSets pairs(split.node_count());
  for (std::int32_t node = 0; node < split.node_count(); node += 2) pairs.join(node, node + 1);
  return {split, pairs};
}

double boundary(const ShrunkPoint& point, const Nodes& set, NodeMarks& marks) {
  marks.assign(set);
  double sum = 0.0;
  for (const std::int32_t node : set) {
    for (const auto& [head, weight] : point.arcs(node)) sum += marks.contains(head) ? 0.0 : weight;
  }
  return sum;
}

ShrunkPoint with_short_paths(const ShrunkPoint& point, bool keeps_ends) {
  const auto next = [&](std::int32_t node, std::int32_t previous) {
    for (const auto& [head, weight] : point.arcs(node)) {
      if (weight >= nearly_one && head != previous) return head;
    }
    return -1;
  };
  DisjointSets groups(point.node_count());
  NodeMarks seen(point.node_count());
  for (std::int32_t end = 0; end < point.node_count(); ++end) {
    std::int32_t node = next(end, -1);
    if (node < 0 || seen.contains(end) || next(end, node) >= 0) continue;
    const std::int32_t first = keeps_ends ? node : end;
    for (std::int32_t previous = end; node >= 0 && !seen.contains(node);) {
      seen.insert(node);
      if (previous != end) groups.join(first, previous);
      previous = std::exchange(node, next(node, previous));
    }
  }
  return {point, groups};
}

}  // namespace subtour
