// A nested LP as a general one, with at most three entries in a column however deep its cuts are.
//
// The row of a cut S is replaced by half of the rows of its children less half of its own. An edge
// that leaves S leaves one child too, and cancels. What remains are the edges of the surface graph:
//
//   x(edges between children of S) + (the children's slacks and loops - slack(S)) / 2 = constant.
//
// The columns are the nested LP's variables, except that fixed ones are part of the constants. Each
// row is an equation, so no logical is basic unless the factors have turned out singular.
#pragma once

#include <optional>

#include "simplex/general/lp.h"
#include "simplex/nested/lp.h"

namespace subtour {

class SurfaceForm {
 public:
  // With the same basis and costs. The nested LP must stay as it is while this is used.
  explicit SurfaceForm(const Lp<double>& nested);

  [[nodiscard]] general::Lp& lp() { return lp_; }
  // The nested variable behind a column.

  // Nothing if a logical is basic.
  [[nodiscard]] std::optional<Lp<double>::Solution> nested_solution() const;
  // The same combination of equations, as multipliers of the nested LP's rows.
  [[nodiscard]] IdVector<RowId, double> nested_multipliers(
      const IdVector<RowId, double>& multipliers) const;

 private:
  template <class Visit>
  void for_each_share(RowId nested_row, const Visit& visit) const;

  const Lp<double>& nested_;
  general::Lp lp_;
  IdVector<general::ColumnId, VarId> originals_;
  IdVector<RowId, RowId> rows_;  // For each nested row in use.
};

}  // namespace subtour
