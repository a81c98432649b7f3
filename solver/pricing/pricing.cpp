#include "solver/pricing/pricing.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/exact_sum.h"
#include "core/parallel.h"
#include "core/tolerances.h"

namespace subtour {
namespace {

constexpr std::int32_t cities_per_task = 512;
constexpr std::int32_t vars_per_task = 1 << 16;
constexpr std::int32_t edges_per_city = 3;

Wish wish_for_new_edges(const Problem& problem, const Basis& basis, Goal goal, double margin) {
  return {
      .goal = goal, .margin = margin, .per_city = edges_per_city, .admits = [&](const Edge& edge) {
        return problem.upper_bound(edge.u, edge.v) > 0 && basis.find_edge(edge.u, edge.v) == no_var;
      }};
}

// b.pi + d.y, and each edge of the LP at the bound where its reduced cost costs least.
ExactSum bound_over_lp(const Lp<double>& lp, const Potentials& potentials) {
  const Basis& basis = lp.basis();
  std::vector<ExactSum> sums(chunk_count(basis.var_limit(), vars_per_task));
  for_each_chunk(basis.var_limit(), vars_per_task, [&](const Chunk& chunk) {
    for (const VarId var : IdRange<VarId>(chunk.first, chunk.last)) {
      if (!basis.is_edge(var)) continue;
      const auto [u, v] = basis.ends(var);
      const double pull = potentials.pull(u, v);
      const auto amount = lp.true_cost(var) < pull ? lp.bounds(var).upper : lp.bounds(var).lower;
      if (amount == 0) continue;
      sums[chunk.task].add(lp.true_cost(var), amount);
      sums[chunk.task].add(-pull, amount);
    }
  });
  ExactSum total;
  for (const ExactSum& sum : sums) total += sum;
  for (const RowId row : basis.row_ids()) {
    if (basis.tree().in_use(row)) total.add(potentials.dual(row), lp.right_side(row));
  }
  return total;
}

// The edges that belong to a city carry no more than its degree. At best they fill it from the top
// of its shortlist; and those that a full list left out are no better than its last.
void add_missing_edges(const Problem& problem, const std::vector<RankedEdge>& found,
                       ExactSum& sum) {
  std::int32_t room = 0;
  std::int32_t listed = 0;
  for (std::size_t at = 0; at < found.size(); ++at) {
    const auto& [edge, reduced_cost] = found[at];
    if (at == 0 || found[at - 1].edge.u != edge.u) {
      room = problem.degrees[edge.u];
      listed = 0;
    }
    const bool is_last = ++listed == edges_per_city;
    const std::int32_t amount =
        is_last ? room : std::min(room, problem.upper_bound(edge.u, edge.v));
    sum.add(std::nextafter(reduced_cost, -forbidden), amount);
    room -= amount;
  }
}

template <class Sum, class Number>
Sum reduced_cost_of(const Lp<Number>& lp, const Edge& edge) {
  Sum reduced_cost(edge.cost);
  const auto subtract = [&](RowId row) { reduced_cost -= lp.duals()[row]; };
  subtract(row_of(edge.u));
  subtract(row_of(edge.v));
  lp.basis().tree().climb(edge.u, edge.v, subtract);
  return reduced_cost;
}

// Near zero, the rounding of the duals to their grid may be all there is to a reduced cost.
bool is_noise(const Lp<double>& lp, const RankedEdge& ranked) {
  if (ranked.rank >= -lp.dual_tolerance()) return true;
  if (ranked.rank < -0x1p20 * lp.dual_tolerance()) return false;
  return reduced_cost_of<long double>(lp, ranked.edge) >= -4 * lp.dual_tolerance();
}

}  // namespace

double typical_cost(const Lp<double>& lp) {
  const Basis& basis = lp.basis();
  std::vector<double> sample;
  const std::int32_t stride = basis.var_limit() / 4096 + 1;
  for (std::int32_t at = basis.city_count(); at < basis.var_limit(); at += stride) {
    if (lp.true_cost(VarId{at}) != 0.0) sample.push_back(std::abs(lp.true_cost(VarId{at})));
  }
  if (sample.empty()) return 1.0;
  const auto quartile = sample.begin() + count_of(sample) / 4;
  std::nth_element(sample.begin(), quartile, sample.end());
  return *quartile;
}

std::vector<Edge> spread_out(std::vector<RankedEdge> found, std::int32_t city_count) {
  std::stable_sort(found.begin(), found.end(),
                   [](const RankedEdge& a, const RankedEdge& b) { return a.rank < b.rank; });
  IdVector<CityId, std::uint8_t> taken(city_count, 0);
  std::vector<Edge> edges;
  for (const auto& [edge, rank] : found) {
    if (std::max(taken[edge.u], taken[edge.v]) >= edges_per_city) continue;
    ++taken[edge.u];
    ++taken[edge.v];
    edges.push_back(edge);
  }
  std::sort(edges.begin(), edges.end(),
            [](const Edge& a, const Edge& b) { return std::tie(a.u, a.v) < std::tie(b.u, b.v); });
  return edges;
}

std::vector<RankedEdge> scan_network(const Network& network, const Potentials& potentials,
                                     const Wish& wish, const Deadline& deadline) {
  const Network::Scan scan = network.prepare_scan(potentials);
  return gather_chunks<RankedEdge>(network.city_count(), cities_per_task,
                                   [&](const Chunk& chunk, std::vector<RankedEdge>& found) {
                                     deadline.check();
                                     Shortlist list(wish);
                                     scan(chunk.first, chunk.last, list);
                                     found = list.edges();
                                   });
}

Pricing price(const Problem& problem, const Lp<double>& lp, const Deadline& deadline) {
  const Potentials potentials(lp.basis().tree(), lp.duals());
  const Wish wish = wish_for_new_edges(problem, lp.basis(), Goal::lowest_reduced_cost, 0.0);
  std::vector<RankedEdge> found = scan_network(*problem.network, potentials, wish, deadline);
  ExactSum bound = bound_over_lp(lp, potentials);
  add_missing_edges(problem, found, bound);
  std::erase_if(found, [&](const RankedEdge& ranked) { return is_noise(lp, ranked); });
  return {.edges = spread_out(std::move(found), lp.basis().city_count()),
          .lower_bound = bound.round_down()};
}

Pricing price(const Problem& problem, const Lp<Rational>& lp, const Deadline& deadline) {
  const Basis& basis = lp.basis();
  const Potentials potentials(basis.tree(), approximately(lp.duals()));
  // The scan passes on every edge whose reduced cost could be negative within the rounding.
  bool is_rounded = false;
  for (const RowId row : basis.row_ids()) {
    is_rounded = is_rounded ||
                 (basis.tree().in_use(row) && Rational(potentials.dual(row)) != lp.duals()[row]);
  }
  const double error = is_rounded ? 4.0 * (potentials.depth() + 1) * potentials.grid() : 0.0;
  Wish wish = wish_for_new_edges(problem, basis, Goal::lowest_reduced_cost, -error);
  wish.admits = [&, is_new = wish.admits](const Edge& edge) {
    return is_new(edge) && reduced_cost_of<Rational>(lp, edge) < Rational();
  };
  return {.edges = spread_out(scan_network(*problem.network, potentials, wish, deadline),
                              basis.city_count()),
          .lower_bound = -forbidden};
}

std::vector<Edge> price_roughly(const Problem& problem, const Lp<double>& lp, double margin,
                                const Deadline& deadline) {
  const Potentials potentials(lp.basis().tree(), lp.duals());
  const Wish wish = wish_for_new_edges(problem, lp.basis(), Goal::cheapest_attractive, margin);
  std::vector<RankedEdge> found = scan_network(*problem.network, potentials, wish, deadline);
  for (auto& [edge, rank] : found) rank = edge.cost - potentials.pull(edge.u, edge.v);
  return spread_out(std::move(found), lp.basis().city_count());
}

std::vector<Edge> price_ray(const Problem& problem, const Basis& basis,
                            const IdVector<RowId, double>& ray, const Deadline& deadline) {
  const Potentials potentials(basis.tree(), ray);
  const Wish wish = wish_for_new_edges(problem, basis, Goal::cheapest_for_ray, tolerance::pivot);
  return spread_out(scan_network(*problem.network, potentials, wish, deadline), basis.city_count());
}

}  // namespace subtour
