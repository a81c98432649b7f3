// Kruskal's algorithm joins nested sets. Give each a dual of half the time for which it stands
// alone, and the dual sum between two cities is the cost at which they were joined. An edge that
// would improve the tree is then one with a negative reduced cost, and pricing finds it.
#include "solver/bound/cheapest_tree.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/disjoint_sets.h"
#include "solver/pricing/best_duals.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

struct Dendrogram {
  LaminarFamily sets;
  IdVector<RowId, double> duals;
  IdVector<RowId, double> tops;  // 1 at each set that was never joined.
  std::int32_t component_count;
};

Dendrogram dendrogram_of(std::int32_t city_count, const std::vector<Edge>& edges) {
  Dendrogram result{LaminarFamily(city_count), IdVector<RowId, double>(city_count, 0.0),
                    IdVector<RowId, double>(city_count, 1.0), city_count};
  std::vector<RowId> set_of;
  for (const CityId city : IdRange<CityId>(city_count)) set_of.push_back(row_of(city));
  DisjointSets joined(city_count);
  for (const Edge& edge : edges) {
    const std::array parts = {set_of[joined.find(index_of(edge.u))],
                              set_of[joined.find(index_of(edge.v))]};
    if (!joined.join(index_of(edge.u), index_of(edge.v))) continue;
    for (const RowId part : parts) {
      result.duals[part] += edge.cost / 2;
      result.tops[part] = 0.0;
    }
    set_of[joined.find(index_of(edge.u))] = result.sets.insert(parts);
    result.duals.push_back(-edge.cost / 2);
    result.tops.push_back(1.0);
    --result.component_count;
  }
  return result;
}

// These edges and more, in ascending order of cost, so that they hold a cheapest tree.
std::vector<Edge> with_cheapest_tree(const Network& network, std::vector<Edge> edges,
                                     const Deadline& deadline) {
  const auto ends_of = [](const Edge& edge) {
    return CityPair{std::min(edge.u, edge.v), std::max(edge.u, edge.v)};
  };
  for (;;) {
    deadline.check();
    std::sort(edges.begin(), edges.end(), [&](const Edge& a, const Edge& b) {
      return std::pair(a.cost, ends_of(a)) < std::pair(b.cost, ends_of(b));
    });
    std::vector<CityPair> known;
    known.reserve(edges.size());
    for (const Edge& edge : edges) known.push_back(ends_of(edge));
    std::sort(known.begin(), known.end());
    const auto scan = [&](const Potentials& potentials, Goal goal) {
      const ScanRequest request{.goal = goal, .per_city = 1, .admits = [&](const Edge& edge) {
                                  return !std::binary_search(known.begin(), known.end(),
                                                             ends_of(edge));
                                }};
      return scan_network(network, potentials, request, deadline);
    };

    const Dendrogram dendrogram = dendrogram_of(network.city_count(), edges);
    std::vector<RankedEdge> found;
    if (dendrogram.component_count > 1)
      found = scan({dendrogram.sets, dendrogram.tops}, Goal::cheapest_for_ray);
    if (found.empty()) found = scan({dendrogram.sets, dendrogram.duals}, Goal::cheapest_attractive);
    if (found.empty()) return edges;
    for (const RankedEdge& ranked : found) edges.push_back(ranked.edge);
  }
}

}  // namespace

SpanningTree cheapest_tree(const Network& network, std::vector<Edge> edges,
                           const Deadline& deadline) {
  return {network.city_count(), with_cheapest_tree(network, std::move(edges), deadline)};
}

double moat_bound(const Problem& problem, bool is_open, BestDuals* best_duals,
                  const Deadline& deadline) {
  const Network& network = *problem.network;
  Dendrogram moats =
      dendrogram_of(network.city_count(),
                    with_cheapest_tree(network, network.starting_edges(deadline), deadline));
  for (const RowId set : moats.duals.ids()) {
    if (moats.tops[set] != 0.0) moats.duals[set] = 0.0;
  }
  const Potentials potentials(moats.sets, moats.duals);
  SafeBound bound;
  for (const RowId set : moats.duals.ids()) bound.add_row(potentials.dual(set), {2.0, 2.0});
  const ScanRequest all_edges{.per_city = edges_per_city,
                              .admits = [](const Edge&) { return true; }};
  const std::vector<RankedEdge> found = scan_network(network, potentials, all_edges, deadline);
  add_missing_edges(problem, found, bound);
  for (const auto& [u, v, cost] : problem.fixed_edges)
    bound.add_column(cost, potentials.dual_sum(u, v), {0.0, 1.0});
  // A path is a tour once its ends are joined, by an edge that costs nothing.
  if (is_open) bound.add_constant(-2.0 * potentials.largest_p());
  if (best_duals != nullptr)
    best_duals->offer(moats.sets, potentials, corrections_for(found), bound.value());
  return bound.value();
}

}  // namespace subtour
