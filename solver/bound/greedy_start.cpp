#include "solver/bound/greedy_start.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/buckets.h"

namespace subtour {
namespace {

constexpr int guess_sweeps = 4;
constexpr std::int32_t edges_per_check = 1 << 16;  // Of the deadline.

struct Neighbour {
  float cost;
  CityId city;
};

// Coordinate ascent on the dual. A city takes its `wanted` best edges when its dual lies between
// the price of the last of them and that of the next, so each in turn moves to the middle of that.
IdVector<CityId, double> guess_duals(const Problem& problem, std::span<const Edge> edges,
                                     const Deadline& deadline) {
  const std::int32_t city_count = problem.degrees.size();
  const Buckets<Neighbour> neighbours(city_count, [&](const auto& put) {
    for (const Edge& edge : edges) {
      put(index_of(edge.u), Neighbour{static_cast<float>(edge.cost), edge.v});
      put(index_of(edge.v), Neighbour{static_cast<float>(edge.cost), edge.u});
    }
  });
  IdVector<CityId, std::int32_t> wanted = problem.degrees;
  for (const auto& [u, v, cost] : problem.fixed_edges) {
    --wanted[u];
    --wanted[v];
  }

  constexpr float missing = std::numeric_limits<float>::infinity();
  IdVector<CityId, float> duals(city_count, 0.0F);
  for (int sweep = 0; sweep <= guess_sweeps; ++sweep) {
    deadline.check();
    for (const CityId city : duals.ids()) {
      float first = missing;
      float second = missing;
      float third = missing;
      for (const auto& [cost, other] : neighbours[index_of(city)]) {
        const float price = sweep == 0 ? cost / 2 : cost - duals[other];
        third = std::min(third, std::max(second, price));
        second = std::min(second, std::max(first, price));
        first = std::min(first, price);
      }
      const bool wants_two = wanted[city] > problem.capacity && second != missing;
      const float low = wants_two ? second : first;
      const float high = wants_two ? third : second;
      // The price of an edge far worse than the rest says little about the dual.
      const float middle = std::min(low / 2 + high / 2, low + 2 * std::abs(low));
      if (low != missing) duals[city] = sweep == 0 ? low : middle;
    }
  }
  IdVector<CityId, double> guesses;
  guesses.reserve(city_count);
  for (const float dual : duals) guesses.push_back(dual);
  return guesses;
}

}  // namespace

Lp<double> greedy_start(const Problem& problem, std::span<const Edge> edges,
                        const Deadline& deadline) {
  Lp<double> lp(problem.degrees, guess_duals(problem, edges, deadline), problem.cut_demand,
                count_of(edges));
  IdVector<CityId, std::uint8_t> has_fixed_edge(problem.degrees.size(), 0);
  for (const auto& [u, v, cost] : problem.fixed_edges) {
    lp.add_edge({u, v, cost}, {1, problem.upper_bound(u, v)});
    has_fixed_edge[u] = has_fixed_edge[v] = 1;
  }
  const std::int32_t first = lp.basis().var_limit();
  for (const Edge& edge : edges) {
    if (lp.basis().var_limit() % edges_per_check == 0) deadline.check();
    if (has_fixed_edge[edge.u] != 0 && lp.basis().find_edge(edge.u, edge.v) != no_var) continue;
    lp.add_edge(edge, {0, problem.upper_bound(edge.u, edge.v)});
  }

  for (const bool takes_ties : {false, true}) {
    deadline.check();
    for (const VarId edge : IdRange<VarId>(first, lp.basis().var_limit())) {
      const double reduced_cost = lp.reduced_cost(edge);
      if (takes_ties ? reduced_cost != 0.0 : reduced_cost >= 0.0) continue;
      const auto [u, v] = lp.basis().ends(edge);
      const double room = std::min(lp.value(Basis::loop(u)), lp.value(Basis::loop(v)));
      if (room >= lp.bounds(edge).upper) lp.fill_from_loops(edge);
    }
  }
  return lp;
}

}  // namespace subtour
