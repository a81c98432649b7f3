// Textbook Gaussian elimination, as a yardstick for the sparse solves. No pivot uses it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/ids.h"
#include "simplex/nested/arcs.h"
#include "tests/simplex/nested/snapshot.h"

namespace subtour {

// Solves with the matrix whose k-th column is that of vars[k] or, against the arcs, with its
// transpose. Entry k of the right side and of the result is kept at the k-th row in use. Returns
// nothing if the matrix is singular. Requires as many variables as rows. O(rows^3).
[[nodiscard]] std::optional<IdVector<RowId, double>> dense_solve(
    const Snapshot& lp, std::span<const VarId> vars, Sense sense,
    const IdVector<RowId, double>& right_side);

}  // namespace subtour
