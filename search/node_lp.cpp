#include "search/node_lp.h"

#include <algorithm>
#include <unordered_set>

#include "core/tolerances.h"
#include "simplex/general/primal_simplex.h"
#include "simplex/general/solve.h"

namespace subtour::search {

using general::Lp;
using general::State;

NodeLp::NodeLp(Context& context, const LpState& state, Statistics& statistics)
    : context_(context),
      statistics_(statistics),
      lp_(context.options.resolution),
      dual_(lp_, context.options.simplex, statistics.pivots) {
  add_columns(state.columns);
  general::Basis basis;
  for (const Column& column : state.columns) basis.push_back(column.state);
  for (const RowRef& row : context.model.base_rows()) {
    const RowId id = lp_.add_row(coefficients(*row), row->bounds());
    basis.push_back(state.base_rows.empty() ? State::at_lower : state.base_rows[index_of(id)]);
  }
  sparsifier_.emplace(lp_, lp_.row_count());
  for (const LpState::Row& row : state.rows) {
    add_row(row.row, row.bounds, row.is_branching);
    basis.push_back(row.state);
  }
  lp_.set_basis(basis);
}

Column NodeLp::column(ColumnId column) const {
  const auto [lower, upper] = lp_.bounds(Lp::var(column));
  return {key(column), static_cast<std::int32_t>(lower), static_cast<std::int32_t>(upper),
          lp_.state(Lp::var(column))};
}

std::optional<ColumnId> NodeLp::find(ColumnKey key) const {
  const auto found = std::lower_bound(by_key_.begin(), by_key_.end(), std::pair(key, ColumnId{0}));
  if (found == by_key_.end() || found->first != key) return std::nullopt;
  return found->second;
}

LpState NodeLp::state(const std::function<bool(ColumnId, Column&)>& revise) const {
  LpState state;
  for (const ColumnId id : lp_.column_ids()) {
    Column kept = column(id);
    if (!revise || revise(id, kept)) state.columns.push_back(kept);
  }
  for (const RowId id : IdRange<RowId>(count_of(context_.model.base_rows())))
    state.base_rows.push_back(lp_.state(lp_.logical(id)));
  for (const Row& row : rows_) {
    const VarId logical = lp_.logical(row.id);
    if (lp_.is_basic(logical) && !row.is_branching) continue;
    state.rows.push_back({row.row, row.bounds, lp_.state(logical), row.is_branching});
  }
  return state;
}

general::Outcome NodeLp::solve(double cutoff, bool on_true_costs, double roughness) {
  const Stopwatch watch(statistics_.seconds.dual);
  const LpOptions& options = context_.options;
  const general::Limits limits{
      .pivots = static_cast<std::int64_t>(options.most_pivots_per_row * lp_.row_count()),
      .objective = cutoff + options.origin};
  // The dual method would shift the cost of such a row for good, and by far too much.
  on_true_costs = on_true_costs || std::ranges::any_of(rows_, [&](const Row& row) {
                    return lp_.gain(lp_.logical(row.id)) >
                           tolerance::perturbation * options.simplex.typical_cost;
                  });
  const bool was_perturbed = std::exchange(is_perturbed_, !on_true_costs);
  // The dual method would start by moving each new column to its distant upper bound.
  if (std::exchange(has_generated_, false) && on_true_costs) {
    lp_.restore_true_costs();
    general::PrimalSimplex primal(lp_, options.simplex, statistics_.pivots);
    if (primal.solve(limits) == general::End::optimal) return {general::End::optimal};
  }
  if (on_true_costs) return general::solve(lp_, options.simplex, limits, statistics_.pivots);
  if (!was_perturbed) dual_.perturb();
  return dual_.solve({limits.pivots, limits.objective, roughness});
}

void NodeLp::add_row(RowRef row, Interval bounds, bool is_branching) {
  deadline().check();
  SparseVector<ColumnId> entries = coefficients(*row);
  SparseVector<RowId> subtracted = sparsifier_->shorten(entries);
  double shift = 0.0;
  for (const auto& [base, multiple] : subtracted)
    shift += multiple * lp_.bounds(lp_.logical(base)).lower;
  const RowId id = lp_.add_row(std::move(entries), {difference_down(bounds.lower, shift),
                                                    difference_up(bounds.upper, shift)});
  rows_.push_back({std::move(row), id, bounds, std::move(subtracted), is_branching, /*age=*/0});
}

IdVector<RowId, double> NodeLp::for_model(IdVector<RowId, double> multipliers) const {
  for (const Row& row : rows_) {
    for (const auto& [base, multiple] : row.subtracted)
      multipliers[base] -= multiple * multipliers[row.id];
  }
  return multipliers;
}

std::int32_t NodeLp::add_cuts(std::vector<RowRef> cuts) {
  context_.pool.add(cuts);
  std::unordered_set<const search::Row*> present;
  for (const Row& row : rows_) present.insert(row.row.get());
  const std::int32_t before = count_of(rows_);
  for (const RowRef& cut : cuts) {
    if (!present.insert(cut.get()).second) continue;
    add_row(cut, cut->bounds(), /*is_branching=*/false);
    statistics_.count_cuts(cut->kind(), 1);
  }
  return count_of(rows_) - before;
}

void NodeLp::add_columns(std::span<const Column> columns) {
  const Model& model = context_.model;
  std::vector<ColumnKey> keys;
  std::vector<general::NewColumn> added;
  keys.reserve(columns.size());
  added.reserve(columns.size());
  for (const Column& column : columns) {
    keys.push_back(column.key);
    added.push_back({model.cost(column.key), {1.0 * column.lower, 1.0 * column.upper}});
  }

  SparseLines<ColumnId> entries;
  if (lp_.row_count() > 0) {
    const std::unique_ptr<Expander> expander = model.expander(keys);
    const auto append = [&](const SparseVector<ColumnId>& line) {
      for (const auto& [column, value] : line) entries.push(column, value);
      entries.close_line();
    };
    for (const RowRef& row : model.base_rows()) append(expander->coefficients(*row));
    for (const Row& row : rows_) {
      deadline().check();
      SparseVector<ColumnId> line = expander->coefficients(*row.row);
      sparsifier_->subtract(row.subtracted, entries, line);
      append(line);
    }
  }
  lp_.add_columns(added, entries);

  const std::int32_t first = count_of(keys_);
  for (const ColumnKey key : keys) {
    by_key_.emplace_back(key, ColumnId{count_of(keys_)});
    keys_.push_back(key);
    has_generated_ = has_generated_ || (first > 0 && model.is_generated(key));
  }
  std::sort(by_key_.begin() + first, by_key_.end());
  std::inplace_merge(by_key_.begin(), by_key_.begin() + first, by_key_.end());
  if (sparsifier_) sparsifier_.emplace(lp_, count_of(model.base_rows()));
  expander_ = model.expander(keys_);
}

void NodeLp::age_rows(std::int32_t oldest) {
  std::vector<RowId> gone;
  for (Row& row : rows_) {
    const VarId logical = lp_.logical(row.id);
    row.age = lp_.is_basic(logical) && !row.is_branching ? row.age + 1 : 0;
    if (row.age > oldest) gone.push_back(row.id);
  }
  lp_.remove_rows(gone);
  std::erase_if(rows_, [&](const Row& row) { return row.age > oldest; });
  std::int32_t next = count_of(context_.model.base_rows());
  for (Row& row : rows_) row.id = RowId{next++};
}

}  // namespace subtour::search
