// Sparse factors B = L U of a square matrix, one column of which is replaced at a time.
//
// Rows and columns are numbered by the positions of their pivots, so both factors are triangular as
// they stand. A new column takes a new last position (Forrest and Tomlin): U loses the row and the
// column of the old one and gains a column, and L gains a row that combines the earlier equations
// into one in which only the new unknown is left.
#pragma once

#include <cstdint>
#include <vector>

#include "core/ids.h"
#include "simplex/factors/elimination.h"
#include "simplex/factors/sparse_vector.h"
#include "simplex/factors/triangle.h"

namespace subtour {

// The scratch of a solve. Threads that have one each may solve with the same factors.
struct SolveBuffers {
  Accumulator sum;
  SparseVector<Position> halfway;  // What the first of the two factors made of the right side.
  SparseVector<Position> end;
  IdVector<Position, double> values;  // For sweeps.
  double usual_size = 0.0;  // Of the last few answers, which says whether the next one is swept.
};

class Factors {
 public:
  // Requires a pivot in every row. The column of pivot i has position i.
  void assign(const Elimination& elimination);

  [[nodiscard]] std::int32_t size() const { return rows_.size(); }
  [[nodiscard]] Position position_of(RowId row) const { return positions_[row]; }
  [[nodiscard]] std::int32_t update_count() const { return lower_.size() - rows_.size(); }

  // B x = right side, which may list a row more than once. The result lies in the buffers.
  SparseView<Position> solve(SparseView<RowId> right_side, SolveBuffers& buffers) const;
  // The same for right sides that have each row at its position. Requires no updates.
  void solve_in_place(IdVector<Position, Lanes>& values) const {
    lower_.sweep(values);
    upper_.sweep_transposed(values);
  }
  // y B = right side.
  void solve_transposed(SparseView<Position> right_side, SolveBuffers& buffers,
                        SparseVector<RowId>& result) const;

  // Replaces the column at `old`, and returns the position of the new one. `row` holds the
  // transposed solve for the unit vector of `old`, and `column` the solve for the new column, whose
  // entry at `old` is `pivot`.
  Position replace(Position old, const SolveBuffers& row, const SolveBuffers& column, double pivot);

 private:
  IdVector<RowId, Position> positions_;
  IdVector<Position, RowId> rows_;
  Triangle lower_;
  Triangle upper_;  // Transposed.
};

}  // namespace subtour
