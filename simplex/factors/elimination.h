// Gaussian elimination on sparse columns.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/ids.h"
#include "simplex/factors/sparse_vector.h"

namespace subtour {

struct Elimination {
  struct Pivot {
    RowId row;
    std::int32_t column;  // Its place among those given.
    double value;
  };

  std::vector<Pivot> pivots;
  // For each pivot: its column in the rows of later pivots, divided by its value, and in those of
  // earlier ones.
  SparseLines<RowId> lower;
  SparseLines<RowId> upper;
};

// Any number of columns will do. Those that depend on others get no pivot, and where the columns
// are short of rank, neither do some rows. Unit columns are preferred to all others.
void eliminate(std::int32_t row_count, std::span<const SparseView<RowId>> columns,
               Elimination& result);

}  // namespace subtour
