// The primal simplex method (Boyd, chapter 4).
//
// With no cuts the basis is an odd 1-forest, and the entering edge closes an even cycle or joins
// two odd ones by a path. The same pivots work with cut rows, where a slack may enter too.
//
// Invariant: every variable is within its bounds, and between changes of costs or columns the
// objective never rises.
#pragma once

#include <optional>
#include <vector>

#include "core/ids.h"
#include "core/pivot_counts.h"
#include "simplex/nested/lexicographic.h"
#include "simplex/nested/lp.h"
#include "simplex/nested/simplex_options.h"
#include "simplex/nested/tableau.h"
#include "simplex/nested/worklist.h"

namespace subtour {

template <class Number>
class PrimalSimplex {
 public:
  PrimalSimplex(Lp<Number>& lp, const SimplexOptions& options, PivotCounts& counts);

  // Pivots until no variable would gain by entering. Requires a primal feasible basis.
  void solve();
  // Changes the cost of a basic variable, and pivots to the new optimum. Requires an optimal
  // basis, and looks only at what the change reaches.
  void solve_with_cost(VarId basic, double cost);

 private:
  struct Pivot {
    VarId entering;
    VarId leaving;  // `no_var` when `entering` only moves to its other bound.
    Number rate;    // The change in `leaving` for each unit of the step.
    Number step;
  };

  void pivot_until_optimal();
  [[nodiscard]] std::optional<VarId> choose_entering();
  [[nodiscard]] Direction<Number> trace_direction(VarId entering);
  [[nodiscard]] Pivot choose_pivot(VarId entering, const Direction<Number>& direction);
  [[nodiscard]] VarId break_tie(bool entering_is_tied);
  void move_offsets(const Pivot& pivot, const Direction<Number>& direction);
  void apply_pivot(const Pivot& pivot, const Direction<Number>& direction);
  void count_pivot(const Pivot& pivot);

  [[nodiscard]] Number room_for(VarId var, const Number& rate) const;
  [[nodiscard]] double urgency(VarId var) const;
  void list_attractive(const TableauRow<Number>& row);

  Lp<Number>& lp_;
  const SimplexOptions& options_;
  PivotCounts& counts_;
  Tableau<Number> tableau_;
  Worklist worklist_;
  StallWatch stall_;
  PrimalLexicographicRule<Number> lexicographic_;
  std::vector<VarEntry<Number>> tied_;
  // The fast rule breaks ties as if each basic variable were an infinitesimal times this off its
  // value. An edge that replaces a loop gets a smaller offset than all before it, so that later
  // pivots tend to cut off the young and small parts of the forest.
  IdVector<VarId, double> offsets_;
};

}  // namespace subtour
