#include "separation/subtours/tree_cuts.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "core/buckets.h"
#include "core/disjoint_sets.h"
#include "separation/subtours/cut_search.h"

namespace subtour {

SpanningTree::SpanningTree(std::int32_t city_count, std::span<const Edge> edges)
    : places_(city_count, -1), parents_(city_count) {
  std::vector<CityPair> chosen;
  DisjointSets parts(city_count);
  for (const Edge& edge : edges) {
    if (parts.join(index_of(edge.u), index_of(edge.v))) chosen.push_back({edge.u, edge.v});
  }
  const Buckets<CityId> neighbours(city_count, [&](const auto& put) {
    for (const auto& [u, v] : chosen) {
      put(index_of(u), v);
      put(index_of(v), u);
    }
  });
  std::vector<CityId> pending;
  for (const CityId root : parents_.ids()) {
    if (places_[root] >= 0) continue;
    parents_[root] = root;
    for (pending.push_back(root); !pending.empty();) {
      const CityId city = pending.back();
      pending.pop_back();
      places_[city] = count_of(order_);
      order_.push_back(city);
      for (const CityId child : neighbours[index_of(city)]) {
        if (child == parents_[city]) continue;
        parents_[child] = city;
        pending.push_back(child);
      }
    }
  }
}

IdVector<CityId, double> SpanningTree::side_totals(IdVector<CityId, double> values) const {
  std::for_each(order_.rbegin(), order_.rend(), [&](CityId city) {
    if (parents_[city] != city) values[parents_[city]] += values[city];
  });
  return values;
}

// An edge counts at the lowest common ancestor of its ends. That is found by Tarjan's offline
// method: a side that the walk has left is joined to its parent.
IdVector<CityId, double> SpanningTree::within_sides(std::span<const Edge> edges,
                                                    double (*weight)(const Edge&)) const {
  const Buckets<std::int32_t> by_later_end(count_of(order_), [&](const auto& put) {
    for (std::int32_t at = 0; at < count_of(edges); ++at) {
      put(std::max(places_[edges[at].u], places_[edges[at].v]), at);
    }
  });
  IdVector<CityId, double> totals(count_of(order_), 0.0);
  DisjointSets left_behind(count_of(order_));
  for (std::int32_t place = 1; place < count_of(order_); ++place) {
    const CityId stays = parents_[order_[place]];
    for (CityId done = order_[place - 1]; done != stays && parents_[done] != done;) {
      left_behind.join(places_[done], places_[parents_[done]]);
      done = parents_[done];
    }
    for (const std::int32_t at : by_later_end[place]) {
      const Edge& edge = edges[at];
      totals[order_[left_behind.find(std::min(places_[edge.u], places_[edge.v]))]] += weight(edge);
    }
  }
  return side_totals(std::move(totals));
}

void SpanningTree::add_sides(const std::function<bool(CityId)>& is_cut,
                             std::span<const std::int32_t> items, CutForest& forest) const {
  IdVector<CityId, std::int32_t> sets(count_of(order_));
  for (const CityId city : order_) {
    const std::int32_t item = items[index_of(city)];
    sets[city] = parents_[city] == city ? forest.parent(item) : sets[parents_[city]];
    if (is_cut(city)) {
      sets[city] = forest.add_set(sets[city]);
      forest.mark_as_cut(sets[city], CutSource::spanning_tree);
    }
    forest.move(item, sets[city]);
  }
}

namespace {

// Of each chain of marked sides, only so many stay marked, evenly spread. Returns the length of the
// longest.
std::int32_t thin_out_chains(const SpanningTree& tree, std::int32_t most,
                             IdVector<CityId, std::uint8_t>& marks) {
  // The longest chain within each side, and the longest that is made by going on from that one.
  IdVector<CityId, std::int32_t> heights(marks.size(), 0);
  IdVector<CityId, std::int32_t> lengths(marks.size(), 0);
  std::for_each(tree.order().rbegin(), tree.order().rend(), [&](CityId side) {
    heights[side] += marks[side];
    heights[tree.parent(side)] = std::max(heights[tree.parent(side)], heights[side]);
  });
  for (const CityId side : tree.order()) {
    const CityId parent = tree.parent(side);
    const bool goes_on = parent != side && heights[parent] - marks[parent] == heights[side];
    lengths[side] = goes_on ? lengths[parent] : heights[side];
  }
  for (const CityId side : marks.ids()) {
    const auto part = [&](std::int64_t height) {
      return (height * most + lengths[side] / 2) / lengths[side];
    };
    if (marks[side] != 0 && part(heights[side]) == part(heights[side] - 1)) marks[side] = 0;
  }
  return *std::max_element(heights.begin(), heights.end());
}

}  // namespace

std::int32_t separate_by_spanning_tree(CutSearch<double>& search, std::int32_t most_in_chain) {
  const SurfaceGraph<double>& graph = search.graph;
  std::vector<Edge> edges;
  edges.reserve(graph.edges.size());
  for (const auto& [u, v, weight] : graph.edges) edges.push_back({CityId{u}, CityId{v}, weight});
  std::stable_sort(edges.begin(), edges.end(),
                   [](const Edge& a, const Edge& b) { return a.cost > b.cost; });
  const SpanningTree tree(graph.node_count(), edges);

  IdVector<CityId, double> degrees;
  IdVector<CityId, double> sizes;
  for (const double degree : graph.degrees) degrees.push_back(degree);
  for (const std::int32_t size : graph.sizes) sizes.push_back(size);
  degrees = tree.side_totals(std::move(degrees));
  sizes = tree.side_totals(std::move(sizes));
  const auto within = tree.within_sides(edges, [](const Edge& edge) { return edge.cost; });
  IdVector<CityId, std::uint8_t> is_cut(graph.node_count(), 0);
  for (const CityId side : is_cut.ids()) {
    // These are differences of long sums, hence the wider margin.
    const bool is_violated =
        degrees[side] - 2.0 * within[side] < 2.0 - 100 * tolerance::min_violation;
    if (is_violated && tree.parent(side) != side && sizes[side] <= search.size_limit)
      is_cut[side] = 1;
  }
  const std::int32_t longest = thin_out_chains(tree, most_in_chain, is_cut);
  tree.add_sides([&](CityId side) { return is_cut[side] != 0; }, search.items, search.forest);
  return longest;
}

NestedCuts sides_as_cuts(const SpanningTree& tree,
                         const std::function<bool(CityId, double)>& wants) {
  const std::int32_t city_count = count_of(tree.order());
  const auto sizes = tree.side_totals(IdVector<CityId, double>(city_count, 1.0));
  const auto is_cut = [&](CityId side) {
    const double smaller_size = std::min(sizes[side], city_count - sizes[side]);
    return smaller_size >= 3 && wants(side, smaller_size);
  };
  std::vector<std::int32_t> cities(city_count);
  std::iota(cities.begin(), cities.end(), 0);
  CutForest forest(city_count);
  tree.add_sides(is_cut, cities, forest);
  return forest.cuts(/*has_outside=*/false);
}

NestedCuts neck_cuts(std::int32_t city_count, std::span<const Edge> edges,
                     const Deadline& deadline) {
  constexpr double most_edges = 40;
  constexpr double cities_per_edge = 4;
  // Sorted by exponent and a few bits, which takes one pass and is near enough.
  const Buckets<Edge> by_cost(1 << 12, [&](const auto& put) {
    for (const Edge& edge : edges) {
      put(std::bit_cast<std::int32_t>(std::max(0.0F, static_cast<float>(edge.cost))) >> 19, edge);
    }
  });
  deadline.check();
  const SpanningTree tree(city_count, by_cost.all());
  deadline.check();
  IdVector<CityId, double> degrees(city_count, 0.0);
  for (const Edge& edge : edges) {
    ++degrees[edge.u];
    ++degrees[edge.v];
  }
  degrees = tree.side_totals(std::move(degrees));
  const auto within = tree.within_sides(edges, [](const Edge&) { return 1.0; });
  deadline.check();
  return sides_as_cuts(tree, [&](CityId side, double smaller_size) {
    const double leaving = degrees[side] - 2.0 * within[side];
    return leaving <= most_edges && smaller_size >= cities_per_edge * leaving;
  });
}

}  // namespace subtour
