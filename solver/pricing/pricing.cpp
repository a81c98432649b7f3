#include "solver/pricing/pricing.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/hash.h"
#include "core/parallel.h"
#include "core/tolerances.h"
#include "solver/pricing/best_duals.h"
#include "solver/pricing/exact_potentials.h"

namespace subtour {
namespace {

constexpr std::int32_t cities_per_task = 512;
constexpr std::int32_t vars_per_task = 1 << 16;
// Times the tolerance on reduced costs: more than the grid can do to one, however deep the cuts.
constexpr double far_from_noise = 0x1p20;

ScanRequest request_for_new_edges(const Problem& problem, const Basis& basis, Goal goal,
                                  double margin) {
  return {
      .goal = goal, .margin = margin, .per_city = edges_per_city, .admits = [&](const Edge& edge) {
        return problem.upper_bound(edge.u, edge.v) > 0 && basis.find_edge(edge.u, edge.v) == no_var;
      }};
}

// Over the rows and edges of the LP. For a ray, costs count as 0.
SafeBound bound_over_lp(const Lp<double>& lp, const Potentials& potentials, bool is_ray) {
  const Basis& basis = lp.basis();
  std::vector<SafeBound> sums(chunk_count(basis.var_limit(), vars_per_task));
  for_each_chunk(basis.var_limit(), vars_per_task, [&](const Chunk& chunk) {
    for (const VarId var : IdRange<VarId>(chunk.first, chunk.last)) {
      if (!basis.is_edge(var)) continue;
      const auto [u, v] = basis.ends(var);
      const auto [lower, upper] = lp.bounds(var);
      sums[chunk.task].add_column(is_ray ? 0.0 : lp.true_cost(var), potentials.dual_sum(u, v),
                                  {1.0 * lower, 1.0 * upper});
    }
  });
  SafeBound total;
  for (const SafeBound& sum : sums) total += sum;
  for (const RowId row : basis.row_ids()) {
    if (!basis.in_use(row)) continue;
    const double side = lp.right_side(row);
    total.add_row(potentials.dual(row), {side, basis.tree().is_city(row) ? side : infinity});
  }
  return total;
}

// The scan passes on every edge whose reduced cost could be negative within the rounding.
std::vector<Edge> price_exactly(const Problem& problem, const Basis& basis,
                                const IdVector<RowId, Rational>& multipliers, Goal goal,
                                const Deadline& deadline) {
  const Potentials potentials(basis.tree(), approximately(multipliers));
  bool is_rounded = false;
  for (const RowId row : basis.row_ids()) {
    is_rounded =
        is_rounded || (basis.in_use(row) && Rational(potentials.dual(row)) != multipliers[row]);
  }
  const double error = is_rounded ? 4.0 * (potentials.depth() + 1) * potentials.grid() : 0.0;
  ScanRequest request = request_for_new_edges(problem, basis, goal, -error);
  const ExactPotentials exact(basis.tree(), multipliers);
  request.admits = [&, is_new = request.admits](const Edge& edge) {
    const Rational cost(goal == Goal::cheapest_for_ray ? 0.0 : edge.cost);
    return cost < exact.dual_sum(edge.u, edge.v) && is_new(edge);
  };
  return spread_out(scan_network(*problem.network, potentials, request, deadline),
                    basis.city_count());
}

// Near zero, the rounding of the duals to their grid may be all there is to a reduced cost.
bool is_noise(const Lp<double>& lp, const RankedEdge& ranked) {
  if (ranked.rank >= -lp.dual_tolerance()) return true;
  if (ranked.rank < -far_from_noise * lp.dual_tolerance()) return false;
  const auto& [u, v, cost] = ranked.edge;
  long double reduced_cost = cost;
  const auto subtract = [&](RowId row) { reduced_cost -= lp.duals()[row]; };
  subtract(row_of(u));
  subtract(row_of(v));
  lp.basis().tree().climb(u, v, subtract);
  return reduced_cost >= -4 * lp.dual_tolerance();
}

// Along a line, most reduced costs are 0 but for rounding errors, and no scan could skip them.
// Duals that are smaller by a tiny share leave them positive, and lower the bound by just that
// share.
Potentials potentials_clear_of_noise(const Problem& problem, const Lp<double>& lp) {
  constexpr std::int32_t samples = 1024;
  constexpr std::int32_t many = 4;
  constexpr double share = 0x1p-37;
  const LaminarFamily& tree = lp.basis().tree();
  Potentials potentials(tree, lp.duals());
  if (potentials.depth() < long_chain || !problem.has_coordinates) return potentials;
  std::int32_t noisy = 0;
  for (std::int32_t sample = 0; sample < samples; ++sample) {
    const CityId u{static_cast<std::int32_t>(random_fraction(2 * sample) * tree.city_count())};
    const CityId v{static_cast<std::int32_t>(random_fraction(2 * sample + 1) * tree.city_count())};
    const double cost = u == v ? 0.0 : problem.network->cost(u, v);
    const double reduced_cost = cost - potentials.dual_sum(u, v);
    if (cost != std::rint(cost) && std::abs(reduced_cost) < share * cost) ++noisy;
  }
  if (noisy < many) return potentials;
  IdVector<RowId, double> duals = lp.duals();
  for (double& dual : duals) dual -= share * dual;
  return {tree, duals};
}

// Of the magnitudes above `noise` in a sample of the variables, without the loops.
template <class Value>
std::optional<double> first_quartile(const Lp<double>& lp, double noise, const Value& value_of) {
  const Basis& basis = lp.basis();
  std::vector<double> sample;
  const std::int32_t stride = basis.var_limit() / 4096 + 1;
  for (std::int32_t at = basis.city_count(); at < basis.var_limit(); at += stride) {
    const double size = std::abs(value_of(VarId{at}));
    if (size > noise) sample.push_back(size);
  }
  if (sample.empty()) return std::nullopt;
  const auto quartile = sample.begin() + count_of(sample) / 4;
  std::nth_element(sample.begin(), quartile, sample.end());
  return *quartile;
}

}  // namespace

double typical_cost(const Lp<double>& lp) {
  return first_quartile(lp, 0.0, [&](VarId var) { return lp.true_cost(var); }).value_or(1.0);
}

double typical_deciding_cost(const Lp<double>& lp) {
  constexpr double costs_per_reduced_cost = 64;
  constexpr double least_share = 0x1p-20;  // Perturbations must stay above rounding errors.
  const double cost = typical_cost(lp);
  const std::optional<double> reduced =
      first_quartile(lp, lp.dual_tolerance(), [&](VarId var) { return lp.reduced_cost(var); });
  return std::clamp(costs_per_reduced_cost * reduced.value_or(cost), least_share * cost, cost);
}

// The edges that belong to a city carry no more than its degree. At best they fill it from the top
// of its shortlist; and those that a full list left out are no better than its last.
void add_missing_edges(const Problem& problem, std::span<const RankedEdge> found,
                       SafeBound& bound) {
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
    bound.add_columns(reduced_cost, amount);
    room -= amount;
  }
}

std::vector<Correction> corrections_for(std::span<const RankedEdge> found) {
  std::vector<Correction> corrections;
  for (std::size_t at = 1; at < found.size(); ++at) {
    const CityId city = found[at].edge.u;
    if (found[at - 1].edge.u != city || (at > 1 && found[at - 2].edge.u == city)) continue;
    corrections.push_back({city, std::nextafter(found[at].rank, -infinity)});
  }
  return corrections;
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
                                     const ScanRequest& request, const Deadline& deadline) {
  const Network::Scan scan = network.prepare_scan(potentials);
  return gather_chunks<RankedEdge>(network.city_count(), cities_per_task,
                                   [&](const Chunk& chunk, std::vector<RankedEdge>& found) {
                                     deadline.check();
                                     Shortlist list(request, deadline);
                                     scan(chunk.first, chunk.last, list);
                                     found = list.edges();
                                   });
}

Pricing price(const Problem& problem, const Lp<double>& lp, const Deadline& deadline) {
  const Potentials potentials = potentials_clear_of_noise(problem, lp);
  const ScanRequest request =
      request_for_new_edges(problem, lp.basis(), Goal::lowest_reduced_cost, 0.0);
  std::vector<RankedEdge> found = scan_network(*problem.network, potentials, request, deadline);
  SafeBound bound = bound_over_lp(lp, potentials, /*is_ray=*/false);
  add_missing_edges(problem, found, bound);
  if (problem.best_duals != nullptr)
    problem.best_duals->offer(lp.basis().tree(), potentials, corrections_for(found), bound.value());
  std::erase_if(found, [&](const RankedEdge& ranked) { return is_noise(lp, ranked); });
  return {.edges = spread_out(std::move(found), lp.basis().city_count()),
          .lower_bound = bound.value()};
}

Pricing price(const Problem& problem, const Lp<Rational>& lp, const Deadline& deadline) {
  return {
      .edges = price_exactly(problem, lp.basis(), lp.duals(), Goal::lowest_reduced_cost, deadline),
      .lower_bound = -infinity};
}

std::vector<Edge> price_roughly(const Problem& problem, const Lp<double>& lp, double margin,
                                const Deadline& deadline) {
  const Potentials potentials(lp.basis().tree(), lp.duals());
  const ScanRequest request =
      request_for_new_edges(problem, lp.basis(), Goal::best_for_its_cost, margin);
  return spread_out(scan_network(*problem.network, potentials, request, deadline),
                    lp.basis().city_count());
}

RayPricing price_ray(const Problem& problem, const Lp<double>& lp,
                     const IdVector<RowId, double>& ray, const Deadline& deadline) {
  const Basis& basis = lp.basis();
  const Potentials potentials(basis.tree(), ray);
  const ScanRequest request =
      request_for_new_edges(problem, basis, Goal::cheapest_for_ray, tolerance::pivot);
  std::vector<RankedEdge> found = scan_network(*problem.network, potentials, request, deadline);
  if (!found.empty()) return {.edges = spread_out(std::move(found), basis.city_count())};
  // No edge that the LP lacks has a dual sum above the margin.
  SafeBound bound = bound_over_lp(lp, potentials, /*is_ray=*/true);
  for (const std::int32_t degree : problem.degrees) bound.add_columns(-request.margin / 2, degree);
  if (bound.value() > 0.0 && problem.best_duals != nullptr) {
    std::vector<Correction> corrections;
    for (const CityId city : problem.degrees.ids())
      corrections.push_back({city, -request.margin / 2});
    problem.best_duals->offer(basis.tree(), potentials, corrections, infinity);
  }
  return {.proves_infeasibility = bound.value() > 0.0};
}

RayPricing price_ray(const Problem& problem, const Lp<Rational>& lp,
                     const IdVector<RowId, Rational>& ray, const Deadline& deadline) {
  std::vector<Edge> edges =
      price_exactly(problem, lp.basis(), ray, Goal::cheapest_for_ray, deadline);
  const bool is_proof = edges.empty();
  if (is_proof && problem.best_duals != nullptr)
    problem.best_duals->offer(lp.basis().tree(), ray, /*is_ray=*/true, 0);
  return {std::move(edges), is_proof};
}

}  // namespace subtour
