#include "solver/cuts/cut_lp.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <unordered_set>
#include <utility>

#include "core/tolerances.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

// A solve that takes this many pivots for each row is stalling, and is perturbed again.
constexpr std::int64_t pivots_per_row = 4;
constexpr int most_stalls = 24;

// More than the left side can be where all degrees are 2.
std::int32_t ceiling_of(const Cut& cut, std::int32_t city_count) {
  std::int64_t most = std::abs(cut.demand) + 2 + std::int64_t{cut.modulus - 1} * city_count;
  for (const auto& [set, weight] : cut.terms)
    most += std::int64_t{2} * std::max(weight, 0) * set.size();
  return static_cast<std::int32_t>(std::min<std::int64_t>(most, 1 << 30));
}

// A fixed edge need not be in the network, and may have a cost of its own.
std::vector<double> costs_of(const Problem& problem, const LpState& state) {
  IdVector<CityId, std::vector<const Edge*>> fixed_at(
      problem.fixed_edges.empty() ? 0 : problem.degrees.size());
  for (const Edge& edge : problem.fixed_edges) fixed_at[std::min(edge.u, edge.v)].push_back(&edge);
  std::vector<double> costs;
  costs.reserve(state.columns.size());
  for (const LpState::Column& column : state.columns) {
    const auto [u, v] = column.ends;
    costs.push_back(problem.network->cost(u, v));
    if (fixed_at.empty()) continue;
    for (const Edge* edge : fixed_at[std::min(u, v)]) {
      if (std::max(edge->u, edge->v) == std::max(u, v)) costs.back() = edge->cost;
    }
  }
  return costs;
}

}  // namespace

CutContext context_for(const Problem& problem, const Lp<double>& subtour_lp,
                       const Deadline& deadline) {
  const double typical = typical_cost(subtour_lp);
  SimplexOptions options;
  options.deadline = deadline;
  return {.problem = problem, .simplex = options, .typical_cost = typical};
}

CutLp::CutLp(CutContext& context, const LpState& state, Statistics& statistics)
    : context_(context),
      statistics_(statistics),
      lp_(context.problem.degrees, IdVector<CityId, double>(context.problem.degrees.size(), 0.0),
          context.problem.cut_demand, count_of(state.columns)),
      dual_(lp_, context.simplex, statistics.pivots) {
  const std::vector<double> costs = costs_of(context.problem, state);
  std::vector<VarId> basic;
  std::vector<VarId> at_upper;
  for (const auto& [ends, lower, upper, place] : state.columns) {
    add_column({ends.u, ends.v, costs[columns_.size()]}, {lower, upper});
    if (place == VarState::basic) basic.push_back(columns_.back());
    if (place == VarState::at_upper) at_upper.push_back(columns_.back());
  }
  index_columns();
  for (const LpState::Row& row : state.rows) {
    add_row(row.cut, row.is_branching);
    if (!row.is_tight) basic.push_back(lp_.basis().slack(rows_.back().row));
  }
  lp_.raise(at_upper);
  lp_.factor(basic);
}

void CutLp::add_column(const Edge& edge, Bounds bounds) {
  columns_.push_back(lp_.add_edge(edge, bounds));
}

void CutLp::index_columns() {
  std::vector<CityPair> ends;
  ends.reserve(columns_.size());
  for (const VarId var : columns_) ends.push_back(lp_.basis().ends(var));
  graph_ = Incidence(lp_.basis().city_count(), std::move(ends));
  expander_.emplace(graph_);
}

VarId CutLp::add_row_to(Lp<double>& lp, const Cut& cut) {
  const std::span<const CutExpander::Entry> row = expander_->row(cut);
  std::vector<Weighted<VarId>> entries;
  entries.reserve(row.size());
  for (const auto& [edge, weight] : row) entries.push_back({columns_[edge], weight});
  return lp.basis().slack(
      lp.add_crossing_row(entries, cut.demand, ceiling_of(cut, graph_.city_count())));
}

void CutLp::add_row(CutId id, bool is_branching) {
  const Cut& cut = context_.pool[id];
  const RowId row = lp_.basis().owner(add_row_to(lp_, cut));
  rows_.push_back({.cut = &cut, .id = id, .row = row, .is_branching = is_branching, .age = 0});
}

std::int32_t CutLp::add_cuts(std::span<const CutId> cuts) {
  std::unordered_set<CutId> present;
  for (const Row& row : rows_) present.insert(row.id);
  const std::int32_t before = count_of(rows_);
  for (const CutId id : cuts) {
    if (!present.insert(id).second) continue;
    add_row(id, /*is_branching=*/false);
    ++statistics_.cuts[static_cast<std::size_t>(rows_.back().cut->source)];
  }
  return count_of(rows_) - before;
}

void CutLp::add_edges(std::span<const Edge> edges) {
  const std::size_t first = columns_.size();
  std::vector<CityPair> ends;
  ends.reserve(edges.size());
  for (const Edge& edge : edges) {
    add_column(edge, {0, 1});
    ends.push_back({edge.u, edge.v});
  }
  const Incidence added(graph_.city_count(), std::move(ends));
  CutExpander expander(added);
  for (const Row& row : rows_) {
    for (const auto& [edge, weight] : expander.row(*row.cut))
      lp_.add_entry(row.row, columns_[first + edge], weight);
  }
  index_columns();
}

void CutLp::age_rows(std::int32_t oldest) {
  std::vector<RowId> gone;
  std::erase_if(rows_, [&](Row& row) {
    const VarId slack = lp_.basis().slack(row.row);
    row.age = lp_.basis().is_basic(slack) ? row.age + 1 : 0;
    if (row.is_branching || row.age <= oldest) return false;
    gone.push_back(row.row);
    return true;
  });
  lp_.remove_crossing_rows(gone);
}

void CutLp::perturb() {
  dual_.perturb(lp_.basis().var_ids(), tolerance::perturbation * context_.typical_cost);
  is_perturbed_ = true;
}

DualOutcome CutLp::solve(double cutoff, bool on_true_costs) {
  const Stopwatch watch(statistics_.seconds.dual);
  if (on_true_costs && std::exchange(is_perturbed_, false)) lp_.restore_true_costs();
  if (!on_true_costs && !is_perturbed_) perturb();
  const DualLimits limits{.pivots = 1000 + pivots_per_row * lp_.basis().row_limit(),
                          .objective = cutoff};
  for (int stalls = 0; stalls < most_stalls; ++stalls) {
    DualOutcome outcome = dual_.solve_factored(limits);
    if (outcome.end != DualEnd::out_of_pivots) return outcome;
    dual_.perturb(lp_.basis().var_ids(),
                  std::ldexp(tolerance::perturbation, stalls / 2) * context_.typical_cost);
    is_perturbed_ = true;
  }
  throw std::runtime_error("the dual simplex method stalls");
}

Support support_of(const Lp<double>& lp) {
  return support_of(lp.basis(), [&](VarId var) { return lp.value(var); });
}

LpState CutLp::state(const std::function<bool(VarId)>& keeps) const {
  const Basis& basis = lp_.basis();
  LpState state;
  for (const VarId var : columns_) {
    if (basis.state(var) == VarState::at_lower && !keeps(var)) continue;
    state.columns.push_back(column_of(lp_, var));
  }
  for (const Row& row : rows_) {
    const bool is_tight = !basis.is_basic(basis.slack(row.row));
    if (is_tight || row.is_branching) state.rows.push_back({row.id, is_tight, row.is_branching});
  }
  return state;
}

}  // namespace subtour
