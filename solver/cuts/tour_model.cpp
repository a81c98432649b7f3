#include "solver/cuts/tour_model.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "core/buckets.h"
#include "core/tolerances.h"
#include "solver/cuts/cut_point.h"

namespace subtour {
namespace {

// The reduced costs that are taken for 0 may add up to this share of what decides a proof.
constexpr double share_of_tolerance = 0.01;

class EdgeExpander final : public search::Expander {
 public:
  EdgeExpander(std::int32_t city_count, std::vector<CityPair> edges)
      : graph_(city_count, std::move(edges)), expander_(graph_) {}

  SparseVector<search::ColumnId> coefficients(const search::Row& row) override {
    const std::span<const CutExpander::Entry> entries = expander_.row(cut_of(row));
    SparseVector<search::ColumnId> result;
    result.reserve(entries.size());
    for (const auto& [edge, weight] : entries)
      result.push_back({search::ColumnId{edge}, 1.0 * weight});
    return result;
  }

 private:
  Incidence graph_;
  CutExpander expander_;
};

general::State general_state(VarState state) {
  if (state == VarState::basic) return general::State::basic;
  return state == VarState::at_upper ? general::State::at_upper : general::State::at_lower;
}

}  // namespace

TourModel::TourModel(const Problem& problem, const Tolls& tolls, BestTour best_tour)
    : problem_(problem),
      tolls_(tolls),
      best_tour_(std::move(best_tour)),
      fixed_(problem),
      pricer_(problem, tolls) {
  for (const CityId city : problem.degrees.ids()) {
    degrees_.push_back(std::make_shared<const CutRow>(
        subtour_cut(CitySet({city}), CutSource::mincut), /*most=*/2.0));
  }
}

search::LpOptions TourModel::options_after(const Lp<double>& subtour_lp, double step,
                                           const Deadline& deadline) const {
  const Basis& basis = subtour_lp.basis();
  double objective = 0.0;
  for (const VarId var : basis.var_ids()) {
    if (subtour_lp.value(var) == 0.0 || !basis.is_edge(var)) continue;
    objective += subtour_lp.value(var) * cost(key_of(basis.ends(var).u, basis.ends(var).v));
  }
  const double typical = tolls_.typical_cost();
  const double for_each_city =
      step > 0.0 ? step / basis.city_count() : tolerance::tour_gap * typical;
  return {.simplex = {.typical_cost = typical, .deadline = deadline},
          .resolution = share_of_tolerance * for_each_city,
          .origin = step > 0.0 ? step * std::floor(objective / step) : objective};
}

double TourModel::cost(search::ColumnKey column) const {
  const auto [u, v] = ends_of(column);
  return fixed_.cost(u, v) ? 0.0 : tolls_.net_cost({u, v, problem_.network->cost(u, v)});
}

std::unique_ptr<search::Expander> TourModel::expander(
    std::span<const search::ColumnKey> columns) const {
  std::vector<CityPair> edges(columns.size());
  std::ranges::transform(columns, edges.begin(), ends_of);
  return std::make_unique<EdgeExpander>(problem_.degrees.size(), std::move(edges));
}

std::unique_ptr<search::Point> TourModel::point(const search::NodeLp& lp) const {
  return std::make_unique<CutPoint>(support_of(lp));
}

void TourModel::check(std::span<const search::RowRef> cuts) const {
  const std::shared_ptr<const Support> tour = best_tour_ ? best_tour_() : nullptr;
  if (!tour) return;
  CutExpander expander(tour->graph);
  for (const search::RowRef& row : cuts) {
    if (expander.violation(cut_of(*row), tour->values) <= 0.0) continue;
    throw std::logic_error("a tour violates a cut of the kind '" +
                           std::string(cut_source_names[row->kind()]) + "'");
  }
}

double TourModel::largest_dual_sum(const search::NodeLp& lp,
                                   const IdVector<RowId, double>& multipliers) const {
  double largest = 0.0;
  for (const CityId city : problem_.degrees.ids())
    largest = std::max(largest, 2.0 * std::abs(multipliers[row_of(city)]));
  for (const search::NodeLp::Row& row : lp.rows()) {
    const Cut& cut = cut_of(*row.row);
    double weight = cut.modulus - 1;
    for (const CutTerm& term : cut.terms) weight += term.weight;
    largest += weight * std::abs(multipliers[row.id]);
  }
  return largest;
}

search::LpState state_of_nested(const Lp<double>& lp, search::Context& context) {
  const Basis& basis = lp.basis();
  search::LpState state;
  for (const VarId var : basis.var_ids()) {
    const general::State place = general_state(basis.state(var));
    if (basis.is_loop(var)) state.base_rows.push_back(place);
    if (!basis.is_edge(var)) continue;
    const auto [u, v] = basis.ends(var);
    state.columns.push_back({key_of(u, v), lp.bounds(var).lower, lp.bounds(var).upper, place});
  }
  // In this order of the cities, each cut is a run that starts with its own.
  const CutNumbers numbers(basis.tree());
  const Buckets<CityId> cities(count_of(numbers.cuts()) + 1, [&](const auto& put) {
    for (const CityId city : IdRange<CityId>(basis.city_count()))
      put(numbers.around(row_of(city)) + 1, city);
  });
  for (std::int32_t number = 0; number < count_of(numbers.cuts()); ++number) {
    context.options.simplex.deadline.check();
    const RowId row = numbers.cuts()[number];
    const CityId* const first = cities[number + 1].data();
    const CitySet set({first, first + basis.tree().size(row)});
    search::RowRef cut =
        row_for(normalised(subtour_cut(set, CutSource::mincut), basis.city_count()));
    context.pool.add({&cut, 1});
    state.rows.push_back({.row = cut,
                          .bounds = cut->bounds(),
                          .state = general_state(basis.state(basis.slack(row))),
                          .is_branching = false});
  }
  return state;
}

}  // namespace subtour
