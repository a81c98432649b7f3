#include "solver/pricing/toll_fit.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "core/buckets.h"
#include "core/disjoint_sets.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

using Constants = IdVector<CityId, double>;

// Relative to a real cost. Less than the first may be an error in computing it, as on a lattice.
// Less than the second is no more than the rounding of its last digits.
constexpr double computed_digits = 0x1p-40;
constexpr double last_digits = 0x1p-48;
// Costs so many times the smallest are of another kind, such as those for missing edges.
constexpr double widest_range = 0x1p20;
constexpr double least_bits_saved = 16;  // For a forest to be preferred to the duals.

double rest_of(const Edge& edge, const Constants& constants) {
  return std::abs(edge.cost - constants[edge.u] - constants[edge.v]);
}

// The median of the smallest kind of rests. If nearly all are smaller still, their ninth decile.
double typical_rest(std::span<const Edge> edges, const Constants& constants, double step,
                    double typical_cost) {
  std::vector<double> all;
  std::vector<double> clear;
  for (const Edge& edge : edges) {
    all.push_back(rest_of(edge, constants));
    const double size = std::abs(edge.cost) + std::abs(constants[edge.u]);
    if (all.back() > (step > 0.0 ? step / 2 : computed_digits * size)) clear.push_back(all.back());
  }
  std::ranges::sort(all);
  std::ranges::sort(clear);
  double typical = typical_cost;
  if (!clear.empty()) {
    const auto end = std::ranges::upper_bound(clear, widest_range * clear.front());
    typical = std::min(typical, clear[(end - clear.begin()) / 2]);
  }
  const double decile = all[all.size() - 1 - all.size() / 10];
  if (step > 0.0 || decile > last_digits * typical_cost) typical = std::min(typical, decile);
  return std::max(typical, step);
}

// Takes each edge in turn if its equation s(u) + s(v) = cost is independent of those before. Each
// city is there twice, once for each sign, so an odd cycle joins its two copies.
std::vector<Edge> greedy_odd_forest(std::span<const Edge> edges, std::int32_t city_count) {
  DisjointSets signs(2 * city_count);
  const auto is_odd = [&](std::int32_t city) {
    return signs.find(2 * city) == signs.find(2 * city + 1);
  };
  std::vector<Edge> forest;
  for (const Edge& edge : edges) {
    const std::int32_t u = index_of(edge.u);
    const std::int32_t v = index_of(edge.v);
    if ((is_odd(u) && is_odd(v)) || !signs.join(2 * u, 2 * v + 1)) continue;
    signs.join(2 * u + 1, 2 * v);
    forest.push_back(edge);
  }
  return forest;
}

// Solves those equations. In a component with no cycle, the first city keeps its constant.
Constants fitted_to(std::span<const Edge> forest, Constants constants) {
  const Buckets<Edge> arcs(constants.size(), [&](const auto& put) {
    for (const auto& [u, v, cost] : forest) {
      put(index_of(u), Edge{u, v, cost});
      put(index_of(v), Edge{v, u, cost});
    }
  });
  IdVector<CityId, std::int8_t> signs(constants.size(), 0);
  for (const CityId root : constants.ids()) {
    if (signs[root] != 0) continue;
    signs[root] = 1;
    std::vector<CityId> component = {root};
    double shift = 0.0;  // Of the root, which closes the cycle.
    for (std::size_t at = 0; at < component.size(); ++at) {
      for (const auto& [u, v, cost] : arcs[index_of(component[at])]) {
        if (signs[v] == signs[u]) shift = signs[u] * (cost - constants[u] - constants[v]) / 2;
        if (signs[v] != 0) continue;
        signs[v] = static_cast<std::int8_t>(-signs[u]);
        constants[v] = cost - constants[u];
        component.push_back(v);
      }
    }
    for (const CityId city : component) constants[city] += signs[city] * shift;
  }
  return constants;
}

// How many bits it takes to write the rests, down to a unit.
double bits_for(std::span<const Edge> edges, const Constants& constants, double unit) {
  double bits = 0.0;
  for (const Edge& edge : edges) bits += std::log2(std::max(rest_of(edge, constants), unit));
  return bits;
}

}  // namespace

bool is_ordinary_edge(const Problem& problem, const Lp<double>& lp, VarId var) {
  if (!lp.basis().is_edge(var) || lp.bounds(var).lower > 0) return false;
  const auto [u, v] = lp.basis().ends(var);
  return index_of(std::max(u, v)) < problem.degrees.size() - problem.hub_count;
}

TollFit fit_tolls(const Problem& problem, const Lp<double>& lp, double step) {
  const double typical = typical_cost(lp);
  TollFit best{.typical_cost = typical};
  for (const CityId city : problem.degrees.ids())
    best.constants.push_back(lp.duals()[row_of(city)]);
  // Among points only a few can be far from all others, so most costs have no toll.
  if (problem.has_coordinates) return best;

  std::vector<Edge> edges;
  for (const VarId var : lp.basis().var_ids()) {
    if (!is_ordinary_edge(problem, lp, var)) continue;
    edges.push_back({lp.basis().ends(var).u, lp.basis().ends(var).v, lp.true_cost(var)});
  }
  if (edges.empty()) return best;
  const Constants duals = best.constants;
  best.typical_cost = typical_rest(edges, duals, step, typical);
  for (const bool by_cost : {false, true}) {
    std::ranges::sort(edges, {}, [&](const Edge& edge) {
      return std::pair(by_cost ? std::abs(edge.cost) : rest_of(edge, duals),
                       CityPair{edge.u, edge.v});
    });
    Constants constants = fitted_to(greedy_odd_forest(edges, duals.size()), duals);
    const double unit = std::min(best.typical_cost, typical_rest(edges, constants, step, typical));
    if (bits_for(edges, constants, unit) + least_bits_saved < bits_for(edges, best.constants, unit))
      best = {std::move(constants), unit};
  }
  return best;
}

}  // namespace subtour
