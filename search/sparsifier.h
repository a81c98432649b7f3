// Makes a row shorter by taking off whole multiples of the base rows that are equations.
//
// That changes neither the points nor the bases of an LP, but every pivot costs less. For example,
// the many edges that leave two cities become the one edge between them.
#pragma once

#include <cstdint>
#include <vector>

#include "core/buckets.h"
#include "simplex/general/lp.h"

namespace subtour::search {

class Sparsifier {
 public:
  // The first `base_count` rows of the LP are the base rows. Of those it uses the equations whose
  // entries are all 1 and whose right side is whole. It serves until the LP's columns change.
  Sparsifier(const general::Lp& lp, std::int32_t base_count);

  // Shortens the row greedily, and returns the multiples that it took off.
  SparseVector<RowId> shorten(SparseVector<general::ColumnId>& row);
  // Takes given multiples off a row on other columns, on which `base` has the base rows. Their
  // entries must be whole numbers too.
  void subtract(SparseView<RowId> multiples, const SparseLines<general::ColumnId>& base,
                SparseVector<general::ColumnId>& row);

 private:
  void add(general::ColumnId column, double amount);
  void collect(SparseVector<general::ColumnId>& row);
  void revisit_equations_of(general::ColumnId column);
  [[nodiscard]] double best_multiple(RowId equation) const;

  const general::Lp& lp_;
  Buckets<RowId> equations_of_;  // By column.
  // The row in work. All zero or empty between calls.
  IdVector<general::ColumnId, double> entries_;
  std::vector<general::ColumnId> touched_;
  IdVector<RowId, std::uint8_t> is_waiting_;
  std::vector<RowId> waiting_;
};

}  // namespace subtour::search
