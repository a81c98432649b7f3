#include "solver/cuts/cut_prices.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <limits>
#include <utility>

#include "core/tolerances.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

constexpr std::size_t no_limit = std::numeric_limits<std::size_t>::max();

// A difference of two doubles may have been rounded up.
double just_below(double value) { return std::nextafter(value, -forbidden); }

// The sets of the rows that have a multiplier, listed at their cities.
class SetWeights {
 public:
  SetWeights(const CutLp& lp, const IdVector<RowId, double>& multipliers) {
    std::vector<const CitySet*> sets;
    for (const CutLp::Row& row : lp.rows()) {
      if (multipliers[row.row] == 0.0) continue;
      for (const auto& [set, weight] : row.cut->terms) {
        sets.push_back(&set);
        weights_.push_back(weight * multipliers[row.row]);
      }
    }
    sets_at_.fill(lp.graph().city_count(), [&](const auto& put) {
      for (std::int32_t at = 0; at < count_of(sets); ++at) {
        sets[at]->for_each([&](CityId city) { put(index_of(city), at); });
      }
    });
  }

  // No less than the city's share of any pull.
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

}  // namespace

CutPrices::CutPrices(const CutLp& lp, const IdVector<RowId, double>& multipliers,
                     double cost_weight)
    : lp_(lp), cost_weight_(cost_weight), multipliers_(multipliers) {
  const Stopwatch watch(lp.statistics().seconds.pricing);
  round_to_grid();
  if (lp.context().reserve) price_reserve();
  ExactSum sum = bound_over_lp();
  std::vector<RankedEdge> found = *edges_up_to(-std::numeric_limits<double>::min(), no_limit);
  std::erase_if(found, [&](const RankedEdge& ranked) {
    return lp.lp().basis().find_edge(ranked.edge.u, ranked.edge.v) != no_var;
  });
  for (const RankedEdge& ranked : found) sum.add(just_below(ranked.rank));
  bound_ = sum.round_down();

  const double noise =
      cost_weight == 0.0 ? tolerance::tableau_zero : tolerance::harris * lp.lp().dual_tolerance();
  std::erase_if(found, [&](const RankedEdge& ranked) { return ranked.rank >= -noise; });
  if (cost_weight == 0.0) {
    for (auto& [edge, rank] : found) rank = edge.cost;
  }
  wanted_ = spread_out(std::move(found), lp.graph().city_count());
}

void CutPrices::round_to_grid() {
  double largest = std::numeric_limits<float>::min();
  for (const RowId city : IdRange<RowId>(lp_.graph().city_count())) {
    largest = std::max(largest, 2.0 * std::abs(multipliers_[city]));
  }
  for (const CutLp::Row& row : lp_.rows()) {
    double& multiplier = multipliers_[row.row];
    // A rounded cut can be priced only on a list.
    multiplier = row.cut->is_rounded() && !lp_.context().reserve ? 0.0 : std::max(multiplier, 0.0);
    largest += (row.cut->modulus - 1) * multiplier;
    for (const CutTerm& term : row.cut->terms) largest += std::abs(term.weight) * multiplier;
  }
  const double grid = std::ldexp(1.0, std::ilogb(largest) + 1 - 52);
  for (double& multiplier : multipliers_) multiplier = std::rint(multiplier / grid) * grid;
}

double CutPrices::pull(VarId column) const {
  double sum = 0.0;
  lp_.lp().basis().for_each_entry(
      column, [&](RowId row, std::int32_t weight) { sum += weight * multipliers_[row]; });
  return sum;
}

double CutPrices::reduced_cost(VarId column) const {
  return cost_weight_ * lp_.lp().true_cost(column) - pull(column);
}

ExactSum CutPrices::bound_over_lp() const {
  const Lp<double>& lp = lp_.lp();
  ExactSum sum;
  for (const RowId row : lp.basis().row_ids()) {
    if (lp.basis().in_use(row)) sum.add(multipliers_[row], lp.right_side(row));
  }
  for (const VarId column : lp_.columns()) {
    const double cost = cost_weight_ * lp.true_cost(column);
    const double total = pull(column);
    if ((cost < total ? lp.bounds(column).upper : lp.bounds(column).lower) == 0) continue;
    sum.add(cost);
    sum.add(-total);
  }
  return sum;
}

void CutPrices::price_reserve() {
  const Incidence& graph = lp_.context().reserve->graph;
  reserve_pulls_.reserve(graph.edges().size());
  for (const auto& [u, v] : graph.edges())
    reserve_pulls_.push_back(multipliers_[row_of(u)] + multipliers_[row_of(v)]);
  CutExpander expander(graph);
  for (const CutLp::Row& row : lp_.rows()) {
    if (multipliers_[row.row] == 0.0) continue;
    for (const auto& [edge, weight] : expander.row(*row.cut))
      reserve_pulls_[edge] += weight * multipliers_[row.row];
  }
}

std::optional<std::vector<RankedEdge>> CutPrices::edges_up_to(double limit,
                                                              std::size_t most) const {
  if (!lp_.context().reserve) return scan_all_edges(limit, most);
  const auto& [graph, costs] = *lp_.context().reserve;
  std::vector<RankedEdge> found;
  for (std::size_t edge = 0; edge < costs.size(); ++edge) {
    const double rank = cost_weight_ * costs[edge] - reserve_pulls_[edge];
    if (rank <= limit)
      found.push_back({{graph.edges()[edge].u, graph.edges()[edge].v, costs[edge]}, rank});
  }
  return found;
}

// The network's scan takes each city to have the multipliers of all its sets. That overstates the
// pull of an edge within a set, so it offers too many, and each offer is then priced exactly.
std::optional<std::vector<RankedEdge>> CutPrices::scan_all_edges(double limit,
                                                                 std::size_t most) const {
  const std::int32_t city_count = lp_.graph().city_count();
  const SetWeights sets(lp_, multipliers_);
  IdVector<RowId, double> shares;
  for (const CityId city : IdRange<CityId>(city_count))
    shares.push_back(multipliers_[row_of(city)] + sets.most_at(city));
  const Potentials potentials(LaminarFamily(city_count), shares);

  IdVector<CityId, std::vector<RankedEdge>> lists(city_count);
  std::atomic<std::size_t> count = 0;
  const auto note = [&](const Edge& edge) {
    const double pull =
        multipliers_[row_of(edge.u)] + multipliers_[row_of(edge.v)] + sets.between(edge.u, edge.v);
    const double rank = cost_weight_ * edge.cost - pull;
    if (rank > limit || edge.cost == forbidden) return false;
    if (++count > most) throw TooMany();
    lists[edge.u].push_back({edge, rank});
    return false;
  };
  const Wish wish{.goal = cost_weight_ == 0.0 ? Goal::cheapest_for_ray : Goal::lowest_reduced_cost,
                  .margin = -(limit + 1e-9 * std::abs(limit) + 4.0 * potentials.grid()),
                  .per_city = 1,
                  .admits = note};
  try {
    std::ignore = scan_network(*lp_.context().problem.network, potentials, wish,
                               lp_.context().simplex.deadline);
  } catch (const TooMany&) {
    return std::nullopt;
  }
  std::vector<RankedEdge> found;
  found.reserve(count);
  for (const auto& list : lists) found.insert(found.end(), list.begin(), list.end());
  return found;
}

bool CutPrices::rules_out_move(VarId column, double level) const {
  return just_below(bound_ + just_below(std::abs(reduced_cost(column)))) > level;
}

std::optional<CutContext::Reserve> CutPrices::survivors(double level, std::size_t most) const {
  const Stopwatch watch(lp_.statistics().seconds.pricing);
  const double room = std::max(level - bound_, 0.0);
  const double limit = std::min(room * (1.0 + 1e-12), std::numeric_limits<float>::max() * 1e200);
  const std::optional<std::vector<RankedEdge>> found = edges_up_to(limit, most);
  if (!found) return std::nullopt;
  std::vector<CityPair> ends;
  std::vector<double> costs;
  for (const auto& [edge, rank] : *found) {
    ends.push_back({edge.u, edge.v});
    costs.push_back(edge.cost);
  }
  return CutContext::Reserve{Incidence(lp_.graph().city_count(), std::move(ends)),
                             std::move(costs)};
}

}  // namespace subtour
