// Rows and columns of the simplex tableau. Each object keeps its buffers from one use to the next,
// and describes the basis that the LP had when it was last computed. The LP must have its factors.
#pragma once

#include "core/ids.h"
#include "simplex/factors/factors.h"
#include "simplex/general/lp.h"

namespace subtour::general {

// The equation of one basic variable: it and the sum of entry * variable add up to 0.
class TableauRow {
 public:
  void compute(const Lp& lp, VarId basic);
  // Leaves out the entries.
  void compute_multipliers(const Lp& lp, VarId basic);

  [[nodiscard]] VarId basic() const { return basic_; }
  // Its row of the inverse of the basis.
  [[nodiscard]] const SparseVector<RowId>& multipliers() const { return multipliers_; }
  // Of the nonbasic variables.
  [[nodiscard]] SparseView<VarId> entries() const { return {entries_.data(), entry_count_}; }
  [[nodiscard]] const SolveBuffers& buffers() const { return buffers_; }

 private:
  template <class List>
  void multiply_by_rows(const Lp& lp, const List& list);
  template <class List>
  void multiply_by_columns(const Lp& lp, const List& list);

  VarId basic_ = no_var;
  SolveBuffers buffers_;
  SparseVector<RowId> multipliers_;
  // These two are all zero between calls.
  IdVector<ColumnId, double> sums_;
  IdVector<RowId, double> dense_;
  SparseVector<VarId> entries_;
  std::size_t entry_count_ = 0;
};

// How the basic variables follow when some nonbasic ones move.
class TableauColumn {
 public:
  void compute(const Lp& lp, SparseView<VarId> moves);
  // For one that rises by 1.
  void compute(const Lp& lp, VarId var) {
    const Entry<VarId> move{var, 1.0};
    compute(lp, {&move, 1});
  }

  [[nodiscard]] SparseView<VarId> moves() const { return moves_; }
  [[nodiscard]] SparseView<VarId> changes() const { return changes_; }
  // O(changes).
  [[nodiscard]] double change_of(VarId basic) const;
  [[nodiscard]] const SolveBuffers& buffers() const { return buffers_; }

 private:
  SolveBuffers buffers_;
  SparseVector<RowId> column_;
  SparseVector<VarId> moves_;
  SparseVector<VarId> changes_;
};

// Whether a row and a column of the tableau give the same pivot element, but for what rounding
// should cause.
[[nodiscard]] bool agree_on_pivot(double in_row, double in_column);

}  // namespace subtour::general
