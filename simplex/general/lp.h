// A linear program of any rows and columns, with a basis and its primal and dual solution:
//
//   minimise c.x   subject to   A x - r = 0,   with bounds on x and on r.
//
// The variables are the columns x, and after them one *logical* r for each row: its left side. Any
// bound may be infinite. The reduced cost of a logical is the dual of its row. Tolerances on values
// are absolute, so rows and columns should be scaled to entries near 1; costs may be of any size.
//
// Invariant, up to rounding: the values satisfy the equations with each nonbasic variable where its
// state says, and reduced cost = cost - duals.column, which is 0 if basic.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>

#include "core/ids.h"
#include "core/safe_bound.h"
#include "simplex/factors/factors.h"
#include "simplex/general/column_pack.h"
#include "simplex/general/matrix.h"
#include "simplex/general/norm_sketch.h"

namespace subtour::general {

// The lowest bit says that the variable may enter by rising, and the next by falling.
enum class State : std::uint8_t {
  fixed = 0,
  at_lower = 1,
  at_upper = 2,
  free = 3,  // Nonbasic at 0, with no bounds.
  basic = 4,
};

[[nodiscard]] constexpr bool can_enter(State state, double direction) {
  return (static_cast<unsigned>(state) & (direction > 0.0 ? 1U : 2U)) != 0;
}

// The state of each variable.
using Basis = IdVector<VarId, State>;

struct NewColumn {
  double cost;
  Interval bounds;
};

class TableauRow;
class TableauColumn;

// A copy shares the matrix until one of the two changes it, and may be used by another thread.
class Lp {
 public:
  // Where the digits allow it, no reduced cost as large as `resolution` is taken for 0.
  explicit Lp(double resolution = infinity) : resolution_(resolution) {}

  [[nodiscard]] std::int32_t row_count() const { return rows_->size(); }
  [[nodiscard]] std::int32_t column_count() const { return states_.size() - row_count(); }
  [[nodiscard]] IdRange<RowId> row_ids() const { return rows_->ids(); }
  [[nodiscard]] IdRange<ColumnId> column_ids() const { return IdRange<ColumnId>(column_count()); }
  [[nodiscard]] IdRange<VarId> var_ids() const { return states_.ids(); }
  [[nodiscard]] static VarId var(ColumnId column) { return VarId{index_of(column)}; }
  [[nodiscard]] VarId logical(RowId row) const { return VarId{column_count() + index_of(row)}; }
  [[nodiscard]] SparseView<ColumnId> row(RowId row) const { return (*rows_)[row]; }

  [[nodiscard]] const Interval& bounds(VarId var) const { return bounds_[var]; }
  [[nodiscard]] double true_cost(VarId var) const { return true_costs_[var]; }
  // The cost that the pivots see.
  [[nodiscard]] double cost(VarId var) const { return costs_[var]; }
  [[nodiscard]] bool has_shifted_costs() const { return has_shifted_costs_; }

  [[nodiscard]] const Basis& basis() const { return states_; }
  [[nodiscard]] State state(VarId var) const { return states_[var]; }
  [[nodiscard]] bool is_basic(VarId var) const { return states_[var] == State::basic; }
  [[nodiscard]] double value(VarId var) const { return values_[var]; }
  [[nodiscard]] double reduced_cost(VarId var) const { return reduced_costs_[var]; }
  [[nodiscard]] IdVector<RowId, double> duals() const;
  // On the costs that the pivots see.
  [[nodiscard]] double objective() const { return objective_; }
  // Below this a reduced cost counts as zero.
  [[nodiscard]] double dual_tolerance() const { return dual_tolerance_; }

  // How far a variable is above its upper bound (positive) or below its lower (negative).
  [[nodiscard]] double excess(VarId var) const {
    return values_[var] - std::clamp(values_[var], bounds_[var].lower, bounds_[var].upper);
  }
  // What the objective gains for each unit by which a variable enters; 0 if it cannot gain.
  [[nodiscard]] double gain(VarId var) const {
    const double reduced_cost = reduced_costs_[var];
    return can_enter(states_[var], -reduced_cost) ? std::max(reduced_cost, -reduced_cost) : 0.0;
  }

  // The new row is the last, and its logical is basic. No column may be listed twice.
  RowId add_row(SparseVector<ColumnId> entries, Interval bounds);
  // The new columns are the last, and nonbasic. Line i of `entries`, if there is one, is their part
  // of row i, and counts them from 0.
  void add_columns(std::span<const NewColumn> columns, const SparseLines<ColumnId>& entries = {});
  // Both take ids in ascending order, and the others close up. Only rows with basic logicals, and
  // nonbasic columns at 0, leave the solution as it is.
  void remove_rows(std::span<const RowId> rows);
  void remove_columns(std::span<const ColumnId> columns);
  // A nonbasic variable goes to the bound nearer its value.
  void set_bounds(VarId var, Interval bounds);
  // Any states will do. The basic variables are a largest independent part of those named, and
  // logicals for the rest.
  void set_basis(const Basis& basis);

  // Changes the cost of a nonbasic variable for the pivots alone.
  void shift_cost(VarId var, double shift);
  void restore_true_costs();

  // False after a change of rows or columns. The tableau and the pivots need them.
  [[nodiscard]] bool has_factors() const { return has_factors_; }
  [[nodiscard]] std::int32_t update_count() const { return factors_.update_count(); }
  // Factorises the basis, and removes the rounding errors that pivots have gathered. If the basis
  // has become singular, logicals take the place of some variables.
  void refresh();

  // Goes `step` times along a column. Each variable moved must then be settled or enter the basis.
  void move(const TableauColumn& column, double step);
  // Makes a variable that has come to a bound rest there.
  void settle(VarId var, bool at_upper);
  // The variable of `column`, whose entry in `row` is `pivot`, replaces that of `row`, which has
  // come to a bound. Both must be of the present basis.
  void exchange(const TableauRow& row, const TableauColumn& column, double pivot, bool at_upper);

  // For steepest edge: roughly the squared length of a basic variable's row of the tableau.
  [[nodiscard]] double norm(VarId basic) const { return sketch_.norm(positions_[basic]); }

 private:
  friend class TableauRow;
  friend class TableauColumn;

  template <class Visit>
  void for_each_array(const Visit& visit);
  void erase_vars(std::span<const VarId> vars);
  Rows& own_rows();
  void settle_nearby(VarId var);
  void factorise();
  void refresh_values();
  void refresh_duals();
  void refresh_objective();
  void refresh_pack();

  double resolution_;
  std::shared_ptr<Rows> rows_ = std::make_shared<Rows>();
  IdVector<VarId, Interval> bounds_;
  IdVector<VarId, double> true_costs_;
  IdVector<VarId, double> costs_;
  bool has_shifted_costs_ = false;

  Basis states_;
  IdVector<VarId, double> values_;
  IdVector<VarId, double> reduced_costs_;
  double objective_ = 0.0;
  double dual_tolerance_ = 0.0;

  // The rest is valid only with factors.
  bool has_factors_ = false;
  std::shared_ptr<Columns> columns_;
  Factors factors_;
  IdVector<Position, VarId> basic_at_;
  IdVector<VarId, Position> positions_;  // Of the basic variables.
  NormSketch sketch_;
  // Each nonbasic column is in one of these two, and no column is there twice.
  std::shared_ptr<ColumnPack> pack_;
  std::vector<VarId> unpacked_;
  IdVector<VarId, std::uint8_t> is_listed_;
};

}  // namespace subtour::general
