#include "separation/tree_cuts.h"

#include <algorithm>
#include <bit>

#include "core/buckets.h"
#include "core/disjoint_sets.h"
#include "core/knob.h"

namespace subtour {

SpanningTree::SpanningTree(std::int32_t city_count, std::span<const Edge> edges)
    : places_(city_count, -1), parents_(city_count), sizes_(city_count, 1) {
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
  std::for_each(order_.rbegin(), order_.rend(), [&](CityId city) {
    if (parents_[city] != city) sizes_[parents_[city]] += sizes_[city];
  });
}

// An edge counts at both ends and twice against their lowest common ancestor. That is found by
// Tarjan's offline method: a side that the walk has left is joined to its parent.
IdVector<CityId, double> SpanningTree::leaving(std::span<const Edge> edges,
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
      const double amount = weight(edge);
      totals[edge.u] += amount;
      totals[edge.v] += amount;
      totals[order_[left_behind.find(std::min(places_[edge.u], places_[edge.v]))]] -= 2.0 * amount;
    }
  }
  std::for_each(order_.rbegin(), order_.rend(), [&](CityId city) {
    if (parents_[city] != city) totals[parents_[city]] += totals[city];
  });
  return totals;
}

NestedCuts SpanningTree::cuts(std::span<const CityId> cities) const {
  const std::int32_t city_count = count_of(order_);
  CutForest forest(city_count);
  IdVector<CityId, std::int32_t> sets(city_count, -1);
  for (const CityId city : cities) {
    if (sizes_[city] < 3 || sizes_[city] > city_count - 3) continue;
    sets[city] = forest.add_set(-1);
    forest.mark_as_cut(sets[city], CutSource::spanning_tree);
  }
  for (const CityId city : order_) {
    const std::int32_t around = parents_[city] == city ? -1 : sets[parents_[city]];
    if (sets[city] >= 0) {
      forest.move(sets[city], around);
    } else {
      sets[city] = around;
    }
    forest.move(index_of(city), sets[city]);
  }
  return forest.cuts(/*has_outside=*/false);
}

NestedCuts neck_cuts(std::int32_t city_count, std::span<const Edge> edges) {
  // Sorted by exponent and a few bits, which takes one pass and is near enough.
  const Buckets<Edge> by_cost(1 << 12, [&](const auto& put) {
    for (const Edge& edge : edges) {
      put(std::bit_cast<std::int32_t>(std::max(0.0F, static_cast<float>(edge.cost))) >> 19, edge);
    }
  });
  const SpanningTree tree(city_count, by_cost.all());
  const IdVector<CityId, double> counts = tree.leaving(edges, [](const Edge&) { return 1.0; });
  std::vector<CityId> necks;
  for (const CityId city : counts.ids()) {
    const std::int32_t size = std::min(tree.sizes()[city], city_count - tree.sizes()[city]);
    if (counts[city] <= KNOB("NC", 40) && size >= KNOB("NS", 4) * counts[city]) necks.push_back(city);
  }
  return tree.cuts(necks);
}

}  // namespace subtour
