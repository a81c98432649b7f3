// The factors of a basis, and its solution. Each solve corrects the solution by its residual.
#include <cmath>
#include <limits>
#include <vector>

#include "core/tolerances.h"
#include "simplex/general/lp.h"

namespace subtour::general {
namespace {

// The duals are corrected again, up to so many times, after a change of this share of their size.
constexpr int most_corrections = 3;
constexpr double large_correction = 0x1p-10;

}  // namespace

void Lp::refresh() {
  if (!has_factors_) {
    if (columns_.use_count() != 1) columns_ = std::make_shared<Columns>();
    columns_->assign(*rows_, column_count());
  }
  factorise();
  has_factors_ = true;
  refresh_values();
  refresh_duals();
  refresh_objective();
  refresh_pack();
  sketch_.assign(*columns_, bounds_, factors_);
}

void Lp::refresh_pack() {
  std::vector<VarId> nonbasic;
  is_listed_.assign(states_.size(), 0);
  for (const VarId var : IdRange<VarId>(column_count())) {
    if (is_basic(var)) continue;
    nonbasic.push_back(var);
    is_listed_[var] = 1;
  }
  if (pack_.use_count() != 1) pack_ = std::make_shared<ColumnPack>();
  pack_->assign(*columns_, nonbasic);
  unpacked_.clear();
}

// Each attempt that fails makes more logicals basic, and those always get a pivot.
void Lp::factorise() {
  thread_local Elimination elimination;
  for (;;) {
    std::vector<VarId> basic;
    std::vector<SparseView<RowId>> columns;
    for (std::int32_t at = states_.size() - 1; at >= 0; --at) {
      if (!is_basic(VarId{at})) continue;
      basic.push_back(VarId{at});
      columns.push_back((*columns_)[basic.back()]);
    }
    eliminate(row_count(), columns, elimination);
    basic_at_.resize(0);
    for (const auto& pivot : elimination.pivots) basic_at_.push_back(basic[pivot.column]);
    if (basic_at_.size() == row_count() && count_of(basic) == row_count()) break;

    IdVector<VarId, std::uint8_t> stays(states_.size(), 0);
    for (const RowId row : row_ids()) stays[logical(row)] = 1;
    for (const auto& pivot : elimination.pivots) stays[logical(pivot.row)] = 0;
    for (const VarId var : basic_at_) stays[var] = 1;
    for (const VarId var : var_ids()) {
      if (is_basic(var) && stays[var] == 0) settle_nearby(var);
      if (stays[var] != 0) states_[var] = State::basic;
    }
    if (basic_at_.size() == row_count()) break;
  }
  factors_.assign(elimination);
  positions_.resize(states_.size());
  for (const Position at : basic_at_.ids()) positions_[basic_at_[at]] = at;
}

void Lp::refresh_values() {
  SparseVector<RowId> residual;
  residual.reserve(row_count());
  for (const RowId row : row_ids()) residual.push_back({row, 0.0});
  for (const VarId var : var_ids()) {
    const double value = values_[var];
    if (value == 0.0) continue;
    for (const auto& [row, entry] : (*columns_)[var])
      residual[index_of(row)].value -= entry * value;
  }
  SolveBuffers buffers;
  for (const auto& [at, change] : factors_.solve(residual, buffers))
    values_[basic_at_[at]] += change;
}

void Lp::refresh_duals() {
  IdVector<RowId, double> duals(row_count());
  for (const RowId row : row_ids())
    duals[row] = reduced_costs_[logical(row)] - costs_[logical(row)];
  SolveBuffers buffers;
  SparseVector<Position> residual;
  SparseVector<RowId> changes;
  double largest = 0.0;
  for (int turn = 0; turn < most_corrections; ++turn) {
    residual.clear();
    double worst = std::numeric_limits<double>::min();
    for (const VarId var : var_ids()) {
      if (!is_basic(var)) continue;
      double rest = costs_[var];
      for (const auto& [row, entry] : (*columns_)[var]) rest -= entry * duals[row];
      residual.push_back({positions_[var], rest});
      worst = std::max(worst, std::abs(rest));
    }
    // The factors drop small entries, whatever the size of the costs.
    for (Entry<Position>& entry : residual) entry.value /= worst;
    factors_.solve_transposed(residual, buffers, changes);
    for (const auto& [row, change] : changes) duals[row] += worst * change;
    largest = 0.0;
    for (const double dual : duals) largest = std::max(largest, std::abs(dual));
    if (worst <= large_correction * largest) break;
  }

  reduced_costs_ = costs_;
  for (const RowId row : row_ids()) {
    if (is_basic(logical(row))) duals[row] = -costs_[logical(row)];
    const double dual = duals[row];
    if (dual == 0.0) continue;
    reduced_costs_[logical(row)] += dual;
    for (const auto& [column, entry] : (*rows_)[row]) reduced_costs_[var(column)] -= dual * entry;
  }
  for (const VarId var : var_ids()) {
    if (is_basic(var)) reduced_costs_[var] = 0.0;
  }
  const double noise = tolerance::reduced_cost * largest;
  dual_tolerance_ = std::clamp(resolution_, noise, tolerance::harris * noise);
}

void Lp::refresh_objective() {
  objective_ = 0.0;
  for (const VarId var : var_ids()) objective_ += costs_[var] * values_[var];
}

}  // namespace subtour::general
