#include "solver/cuts/edge_pricer.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "core/tolerances.h"
#include "solver/cuts/cut_point.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

constexpr std::int64_t most_survivors_per_city = 100;
// Relative to the largest number that enters a reduced cost: far more than all its roundings.
constexpr double rounding_room = 0x1p-46;
constexpr double most_steps_of_correction = 0x1p58;  // So that a checker can add them up.

// The sets of the rows that have a multiplier, listed at their cities.
class SetWeights {
 public:
  SetWeights(const search::NodeLp& lp, const search::Duals& duals) {
    std::vector<const CitySet*> sets;
    for (const search::NodeLp::Row& row : lp.rows()) {
      if (duals[row.id] == 0.0) continue;
      if (cut_of(*row.row).is_rounded()) throw std::logic_error("a rounded cut came too early");
      for (const auto& [set, weight] : cut_of(*row.row).terms) {
        sets.push_back(&set);
        weights_.push_back(weight * duals[row.id]);
      }
    }
    sets_at_.fill(city_count_of(lp), [&](const auto& put) {
      for (std::int32_t at = 0; at < count_of(sets); ++at) {
        sets[at]->for_each([&](CityId city) { put(index_of(city), at); });
      }
    });
  }

  // No less than the city's share of any dual sum.
  [[nodiscard]] double most_at(CityId city) const {
    double sum = 0.0;
    for (const std::int32_t set : sets_at_[index_of(city)]) sum += std::max(weights_[set], 0.0);
    return sum;
  }

  // The total over the sets that hold just one of the two.
  [[nodiscard]] double between(CityId u, CityId v) const {
    const std::span<const std::int32_t> a = sets_at_[index_of(u)];
    const std::span<const std::int32_t> b = sets_at_[index_of(v)];
    double sum = 0.0;
    for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();) {
      const bool in_a = j == b.size() || (i < a.size() && a[i] <= b[j]);
      const bool in_b = i == a.size() || (j < b.size() && b[j] <= a[i]);
      if (in_a != in_b) sum += weights_[in_a ? a[i] : b[j]];
      i += in_a ? 1 : 0;
      j += in_b ? 1 : 0;
    }
    return sum;
  }

 private:
  std::vector<double> weights_;
  Buckets<std::int32_t> sets_at_;
};

struct TooMany : std::exception {};

std::vector<RankedEdge> joined(const IdVector<CityId, std::vector<RankedEdge>>& lists) {
  std::vector<RankedEdge> all;
  for (const auto& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

// add_missing_edges, but for corrections that lie on the grid, which it returns.
SparseVector<RowId> add_on_grid(const Problem& problem, std::span<const RankedEdge> found,
                                double step, SafeBound& bound) {
  add_missing_edges(problem, found, bound);
  SparseVector<RowId> corrections;
  for (const auto& [city, change] : corrections_for(found)) {
    const double steps = std::min(std::floor(change / step), -1.0);
    if (steps < -most_steps_of_correction) {
      bound.add_row(-1.0, {0.0, infinity});  // These duals are too far off to prove anything.
      return {};
    }
    corrections.push_back({row_of(city), steps * step});
    bound.add_columns(steps * step - change, problem.degrees[city]);
  }
  return corrections;
}

}  // namespace

search::Pricing EdgePricer::price(const search::NodeLp& lp, const search::Duals& duals,
                                  SafeBound& bound) const {
  IdVector<CityId, std::vector<RankedEdge>> shortlists(problem_.degrees.size());
  for_each_edge(lp, duals, -std::numeric_limits<double>::denorm_min(), [&](const RankedEdge& next) {
    std::vector<RankedEdge>& list = shortlists[next.edge.u];
    const auto place = std::ranges::upper_bound(list, next.rank, {}, &RankedEdge::rank);
    if (place - list.begin() == edges_per_city || lp.find(key_of(next.edge.u, next.edge.v))) return;
    list.insert(place, next);
    if (count_of(list) > edges_per_city) list.pop_back();
  });
  std::vector<RankedEdge> found = joined(shortlists);
  search::Pricing pricing{.corrections = add_on_grid(problem_, found, duals.step, bound)};

  const double noise = duals.is_ray ? tolerance::tableau_zero : lp.lp().dual_tolerance();
  std::erase_if(found, [&](const RankedEdge& ranked) { return ranked.rank >= -noise; });
  if (duals.is_ray) {
    for (auto& [edge, rank] : found) rank = tolls_.net_cost(edge);
  }
  for (const Edge& edge : spread_out(std::move(found), problem_.degrees.size()))
    pricing.wanted.push_back({.key = key_of(edge.u, edge.v), .lower = 0, .upper = 1});
  return pricing;
}

// Rounding to the nearest double takes no number across another double, such as the limit.
void EdgePricer::eliminate(const search::NodeLp& lp, const search::Duals& duals, double limit) {
  const std::int32_t city_count = problem_.degrees.size();
  IdVector<CityId, std::vector<RankedEdge>> lists(city_count);
  std::atomic<std::int64_t> room = most_survivors_per_city * city_count;
  try {
    for_each_edge(lp, duals, limit, [&](const RankedEdge& ranked) {
      if (--room < 0) throw TooMany();
      lists[ranked.edge.u].push_back(ranked);
    });
  } catch (const TooMany&) {
    return;
  }
  std::vector<CityPair> ends;
  for (const auto& [edge, rank] : joined(lists)) ends.push_back({edge.u, edge.v});
  set_survivors(std::move(ends));
}

void EdgePricer::set_survivors(std::vector<CityPair> edges) {
  std::vector<double> costs;
  costs.reserve(edges.size());
  for (const auto& [u, v] : edges) costs.push_back(problem_.network->cost(u, v));
  Survivors survivors{Incidence(problem_.degrees.size(), std::move(edges)), std::move(costs)};
  const std::lock_guard lock(mutex_);
  survivors_ = std::move(survivors);
}

std::shared_ptr<const std::vector<CityPair>> EdgePricer::survivors() const {
  const std::lock_guard lock(mutex_);
  if (!survivors_) return nullptr;
  return std::make_shared<const std::vector<CityPair>>(survivors_->graph.edges());
}

bool EdgePricer::survives(CityId u, CityId v) const {
  const std::span<const Incidence::Arc> arcs = survivors_->graph.at(u);
  return std::ranges::find(arcs, v, &Incidence::Arc::head) != arcs.end();
}

void EdgePricer::for_each_edge(const search::NodeLp& lp, const search::Duals& duals, double limit,
                               const Visit& visit) const {
  if (survivors_) {
    for_each_survivor(lp, duals, limit, visit);
  } else {
    scan(lp, duals, limit, visit);
  }
}

void EdgePricer::for_each_survivor(const search::NodeLp& lp, const search::Duals& duals,
                                   double limit, const Visit& visit) const {
  const auto& [graph, costs] = *survivors_;
  std::vector<double> sums;
  sums.reserve(costs.size());
  for (const auto& [u, v] : graph.edges()) sums.push_back(duals[row_of(u)] + duals[row_of(v)]);
  CutExpander expander(graph);
  for (const search::NodeLp::Row& row : lp.rows()) {
    if (duals[row.id] == 0.0) continue;
    lp.deadline().check();
    for (const auto& [edge, weight] : expander.row(cut_of(*row.row)))
      sums[edge] += weight * duals[row.id];
  }
  for (std::size_t at = 0; at < costs.size(); ++at) {
    const Edge edge{graph.edges()[at].u, graph.edges()[at].v, costs[at]};
    const double rank = (duals.is_ray ? 0.0 : tolls_.net_cost(edge)) - sums[at];
    if (rank <= limit) visit({edge, rank});
  }
}

// The network's scan takes each city to have its toll and the multipliers of all its sets. That
// overstates the dual sum of an edge within a set, so it offers too many, and each offer is then
// priced exactly.
void EdgePricer::scan(const search::NodeLp& lp, const search::Duals& duals, double limit,
                      const Visit& visit) const {
  const std::int32_t city_count = problem_.degrees.size();
  const SetWeights sets(lp, duals);
  IdVector<RowId, double> shares;
  double largest = std::abs(limit);
  for (const CityId city : IdRange<CityId>(city_count)) {
    const double own = duals[row_of(city)] + sets.most_at(city);
    const double toll = duals.is_ray ? 0.0 : tolls_.at(city);
    shares.push_back(own + toll);
    largest = std::max({largest, std::abs(own), std::abs(toll)});
  }
  const Potentials potentials(LaminarFamily(city_count), shares);

  const auto note = [&](const Edge& edge) {
    if (edge.cost == forbidden) return false;
    const double sum = duals[row_of(edge.u)] + duals[row_of(edge.v)] + sets.between(edge.u, edge.v);
    const double rank = (duals.is_ray ? 0.0 : tolls_.net_cost(edge)) - sum;
    if (rank <= limit) visit({edge, rank});
    return false;
  };
  const ScanRequest request{
      .goal = duals.is_ray ? Goal::cheapest_for_ray : Goal::lowest_reduced_cost,
      .margin = -(limit + rounding_room * largest + 4.0 * potentials.grid()),
      .per_city = 1,
      .admits = note};
  std::ignore = scan_network(*problem_.network, potentials, request, lp.deadline());
}

}  // namespace subtour
