// Sparse factors of the whole basis, for an LP with crossing rows. Those tie most of the basis into
// one knot, which would be too dear to eliminate again in each solve.
//
//   R L B = U,
//
// where L and R are products of elementary matrices and U is triangular in some order. Each pivot
// adds a row operation to R and replaces a column of U (Forrest and Tomlin). Column r of B is that
// of the variable which row r owns.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/ids.h"
#include "simplex/nested/arcs.h"
#include "simplex/nested/basis.h"

namespace subtour {

using SparseVector = std::vector<RowEntry<double>>;

// Sparse vectors one after another, each with the row that it pivots on.
class EtaFile {
 public:
  void clear() {
    etas_.clear();
    entries_.clear();
  }
  void push_entry(RowId row, double value) { entries_.push_back({row, value}); }
  // Ends the vector of the entries pushed since the last one.
  void close(RowId pivot);

  // For each vector in turn: x -= x[pivot] * vector.
  void spread(IdVector<RowId, double>& x, bool backwards) const;
  // For each vector in turn: x[pivot] -= x . vector.
  void collect(IdVector<RowId, double>& x, bool backwards) const;

 private:
  struct Eta {
    RowId pivot;
    std::int32_t first;
    std::int32_t last;
  };

  std::vector<Eta> etas_;
  SparseVector entries_;
};

// What Gaussian elimination makes of some columns.
struct Elimination {
  // Each row's pivot column. Where the columns are short of rank, it is the row's loop or slack.
  IdVector<RowId, VarId> owned;
  std::vector<RowId> order;
  IdVector<RowId, double> diagonal;
  EtaFile lower;
  IdVector<RowId, SparseVector> upper;  // By column, without the diagonal.
};

// By Markowitz's rule. Any number of columns will do, and any that are dependent are left out.
void eliminate(const Basis& basis, std::span<const VarId> columns, Elimination& result);

class Factors {
 public:
  // Starts afresh. The basis must then be given the owners returned.
  const IdVector<RowId, VarId>& factorise(const Basis& basis, std::span<const VarId> columns);
  [[nodiscard]] std::int32_t update_count() const { return update_count_; }

  // `x` holds the right side on entry, and the solution on return.
  void solve(Sense sense, IdVector<RowId, double>& x) const;
  // The same, for the two solves that update() needs: with the unit vector of the leaving
  // variable's row, and with a multiple of the entering column.
  void solve_for_leaving(IdVector<RowId, double>& x);
  void solve_for_entering(IdVector<RowId, double>& x, double multiple);
  // Replaces the column of a row. Returns the pivot, as the entering column has it.
  double update(RowId row);

 private:
  void solve_upper(IdVector<RowId, double>& x) const;
  void solve_upper_transposed(IdVector<RowId, double>& x) const;

  Elimination lu_;
  IdVector<RowId, SparseVector> upper_rows_;
  EtaFile updates_;
  std::int32_t update_count_ = 0;
  SparseVector spike_;        // R L times the entering column.
  SparseVector inverse_row_;  // The leaving row of the inverse of U.
};

}  // namespace subtour
