// What holds after every pivot, recomputed from the definitions and by none of the pivots' code.
//
// Each function describes the first defect that it finds, naming cities, rows and variables by
// their ids. They are meant for small instances: the dearest takes O(rows^3).
#pragma once

#include <optional>
#include <string>

#include "tests/simplex/nested/snapshot.h"

namespace subtour {

using Defect = std::optional<std::string>;

// An edge meets just the rows that hold one of its ends. A loop or slack meets just
// its own row.
[[nodiscard]] Defect find_column_defect(const Snapshot& lp);
// Each row owns a basic variable, which meets it, and each basic variable has one owner.
[[nodiscard]] Defect find_ownership_defect(const Snapshot& lp);
// The basic columns form a nonsingular square matrix.
[[nodiscard]] Defect find_rank_defect(const Snapshot& lp);
// If there are no cuts, each component of the basis has one cycle, which is odd or a loop.
[[nodiscard]] Defect find_forest_defect(const Snapshot& lp);
// Any two cuts of the tree are disjoint or strictly nested, and none is the complement of another.
[[nodiscard]] Defect find_nesting_defect(const Snapshot& lp);
// Those with nonbasic slacks are tight, and there are at most max(0, n - 5) of them.
[[nodiscard]] Defect find_tight_cut_defect(const Snapshot& lp);
// The values satisfy every equation, with each nonbasic variable at the bound that its state names.
[[nodiscard]] Defect find_equation_defect(const Snapshot& lp);
// Each reduced cost is the cost less the duals of its column, and is 0 if basic.
[[nodiscard]] Defect find_reduced_cost_defect(const Snapshot& lp);

// All of the above, which both methods maintain.
[[nodiscard]] Defect find_basis_defect(const Snapshot& lp);

// For the primal method: every variable is within its bounds.
[[nodiscard]] Defect find_primal_infeasibility(const Snapshot& lp);
// For the dual method: no edge or slack would gain by entering.
[[nodiscard]] Defect find_dual_infeasibility(const Snapshot& lp);

// How far rounding may take a reduced cost from its definition.
[[nodiscard]] double cost_leeway(const Snapshot& lp);

}  // namespace subtour
