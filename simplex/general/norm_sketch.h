// The lengths of the rows of the tableau, for steepest edge, from a random projection.
//
// Let G have a row of random signs for each variable that is not fixed. Then the squared length of
// a row of  Z = inverse(B) [A, -I] G  is on average in proportion to that of the tableau's row on
// those variables (Johnson and Lindenstrauss), and a pivot changes Z just as it does the values.
// Exact norms (Forrest and Goldfarb) would cost one more solve at each pivot, and one for each row
// at the start.
#pragma once

#include <cstdint>

#include "core/ids.h"
#include "core/safe_bound.h"
#include "simplex/factors/factors.h"
#include "simplex/factors/lanes.h"
#include "simplex/general/matrix.h"

namespace subtour::general {

class NormSketch {
 public:
  // Requires factors with no updates. Each call draws new signs.
  void assign(const Columns& columns, const IdVector<VarId, Interval>& bounds,
              const Factors& factors);

  // Follows Factors::replace. `column` is the solve for the new column.
  void replace(Position old, SparseView<Position> column, double pivot);

  [[nodiscard]] double norm(Position at) const { return rows_[at].squared_length(); }

 private:
  IdVector<Position, Lanes> rows_;
  std::uint64_t draws_ = 0;
};

}  // namespace subtour::general
