#include "solver/freight/merchant/branch_and_price.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/freight/merchant/route_cuts.h"
#include "solver/freight/merchant/tabu_search.h"
#include "solver/independent_set/cuts/mod_k.h"

namespace subtour::freight {
namespace {

// Of a round, as a share of the gap.
constexpr double least_gain_at_root = 0.01;
constexpr double least_gain_below_root = 0.2;
constexpr std::int32_t rounds_per_pass = 5;
constexpr std::int32_t paths_per_row = 3;
constexpr std::size_t most_pooled_cuts = 50'000;
constexpr std::int32_t mending_patience = 5;

double typical_cost(const RouteModel& model) {
  double sum = 0.0;
  for (const ArcId arc : model.usable_arcs())
    sum += std::abs(model.cost(static_cast<search::ColumnKey>(arc)));
  const double for_each_unit = sum / (count_of(model.usable_arcs()) + 1.0);
  return std::max(for_each_unit / model.merchant().network.capacity, 1.0);
}

// Some fractional arcs of a degree row, with about half of its value.
std::optional<search::Candidate> half_of(const RouteSum& degree, const ArcValues& point) {
  RouteSum half;
  std::int32_t others = 0;
  double value = 0.0;
  for (const mis::Term& term : degree.terms) {
    if (!mis::is_fractional(point[term.vertex])) continue;
    if (value + point[term.vertex] / 2 >= 0.5) {
      ++others;
    } else {
      half.terms.push_back(term);
      value += point[term.vertex];
    }
  }
  if (half.terms.size() < 2 || others < 2) return std::nullopt;
  return search::Candidate{.branching = {.row = RouteRow::make(std::move(half), {0.0, 1.0}),
                                         .sides = {Interval{0.0, 0.0}, {1.0, 1.0}}},
                           .value = value,
                           .size = 1.0};
}

}  // namespace

RouteBranching::RouteBranching(const Merchant& merchant, BestRoute& best, const Settings& settings)
    : merchant_(merchant),
      best_(best),
      settings_(settings),
      model_(merchant, best),
      context_{model_, {.simplex = {.typical_cost = typical_cost(model_)}}},
      tree_({}, context_.pool, /*step=*/1.0) {}

search::Failure RouteBranching::run(const Deadline& deadline, search::Statistics& statistics,
                                    std::int64_t pivots) {
  context_.options.simplex.deadline = deadline;
  return search::run(context_, *this, tree_,
                     {.seed = settings_.seed,
                      .columns_kept = paths_per_row * count_of(model_.base_rows()),
                      .most_cuts = most_pooled_cuts,
                      .pivots = pivots},
                     statistics);
}

search::LpState RouteBranching::root() {
  search::LpState state;
  for (const ArcId arc : model_.usable_arcs())
    state.columns.push_back({static_cast<search::ColumnKey>(arc), 0, 1});
  return state;
}

search::Levels RouteBranching::levels() const {
  const double best = -1.0 * best_.profit();
  return {.best = best, .cutoff = best - 1.0, .improving = best - 1.0};
}

void RouteBranching::raise_bound(double bound) {
  const double most = std::clamp(std::floor(-bound), 1.0 * no_profit, -1.0 * no_profit);
  best_.limit_to(static_cast<std::int64_t>(most));
}

void RouteBranching::offer(const Route& route) {
  Loader loader;
  if (merchant_.allows(route)) best_.offer(route, merchant_.profit_of(route, loader));
}

void RouteBranching::look_for_solutions(const search::NodeLp& lp, search::Effort effort,
                                        std::uint64_t seed) {
  const Route route = model_.follow(model_.values_of(lp));
  offer(route);
  if (effort != search::Effort::none && settings_.uses_heuristics)
    tabu_search(merchant_, route, {.patience = mending_patience, .seed = seed}, lp.deadline(),
                best_);
}

bool RouteBranching::take_forced_solution(const search::NodeLp& lp) {
  ArcValues values(model_.arcs().count(), 0.0);
  for (const search::ColumnId id : lp.lp().column_ids()) {
    if (!lp.is_generated(id)) values[static_cast<ArcId>(lp.key(id))] = lp.column(id).lower;
  }
  const Route route = model_.follow(values);
  const bool is_forced = values[model_.arcs()(route[route.size() - 2], route.back())] > 0.0;
  if (is_forced) offer(route);
  return is_forced;
}

std::vector<search::RowRef> RouteBranching::separate(const search::NodeLp& lp,
                                                     std::uint64_t seed) const {
  const ArcValues point = model_.values_of(lp);
  std::vector<search::RowRef> cuts;
  for (const mis::Inequality& cut :
       find_lifted_cycles(model_.arcs(), point, merchant_.depot, lp.deadline()))
    cuts.push_back(RouteRow::make(cut, CutKind::lifted_cycle));

  std::vector<mis::Inequality> known;
  const auto add = [&](const search::Row& row) {
    known.push_back({RouteRow::sum_of(row).terms, static_cast<std::int32_t>(row.bounds().upper)});
  };
  for (const search::RowRef& row : model_.degree_rows()) add(*row);
  for (const search::NodeLp::Row& row : lp.rows()) {
    if (!row.is_branching && !RouteRow::sum_of(*row.row).has_flow) add(*row.row);
  }
  std::vector<const mis::Inequality*> rows;
  rows.reserve(known.size());
  for (const mis::Inequality& row : known) rows.push_back(&row);
  for (const std::int32_t prime : {2, 3}) {
    for (const mis::Inequality& cut : mis::find_mod_k_cuts(rows, point, prime, seed, lp.deadline()))
      cuts.push_back(RouteRow::make(cut, CutKind::mod_k));
  }
  return cuts;
}

search::CutPlan RouteBranching::plan(bool is_root, double gap) const {
  search::CutPlan plan{.least_gain = gap * (is_root ? least_gain_at_root : least_gain_below_root),
                       .most_rounds = rounds_per_pass};
  if (settings_.branches_early) return plan;
  plan.stages.emplace_back([this](const search::NodeLp& lp, const search::SparsePoint&,
                                  std::uint64_t seed) { return separate(lp, seed); });
  return plan;
}

std::vector<search::Candidate> RouteBranching::row_candidates(const search::NodeLp& lp) const {
  const ArcValues point = model_.values_of(lp);
  std::vector<search::Candidate> candidates;
  for (const search::RowRef& row : model_.degree_rows()) {
    if (auto half = half_of(RouteRow::sum_of(*row), point)) candidates.push_back(std::move(*half));
  }
  return candidates;
}

}  // namespace subtour::freight
