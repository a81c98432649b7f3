// The primal simplex method on a factored basis, at a vertex whose values are all whole numbers.
//
// At a tour every edge is at a bound, so nearly all pivots are degenerate. Each basic variable at a
// bound is therefore given a random infinitesimal room, and ratio tests compare those (Wolfe). That
// LP is not degenerate. Either it has an optimum, and the vertex is optimal, or some column is
// blocked by no variable at a bound, and its pivot leaves the vertex.
//
// Invariant: only take() moves the point, and the objective then falls.
#pragma once

#include <cstdint>
#include <optional>

#include "core/ids.h"
#include "core/pivot_counts.h"
#include "simplex/nested/lp.h"
#include "simplex/nested/simplex_options.h"
#include "simplex/nested/tableau.h"

namespace subtour {

enum class VertexEnd : std::uint8_t { optimal, can_leave, stalled };

class VertexSimplex {
 public:
  struct Pivot {
    VarId entering = no_var;
    VarId leaving = no_var;  // `no_var` when `entering` only moves to its other bound.
    double rate = 0.0;       // The change in `leaving` for each unit of the step.
    double step = 0.0;
  };
  struct Outcome {
    VertexEnd end;
    Pivot pivot{};  // If it can leave: the non-degenerate pivot, which is not yet made.
  };

  // Rows and columns may come and go between calls.
  VertexSimplex(Lp<double>& lp, const SimplexOptions& options, PivotCounts& counts);

  // Makes degenerate pivots, at most so many. Requires a feasible basis with whole values.
  [[nodiscard]] Outcome find_way_out(std::int64_t most_pivots);
  // These two require a pivot that was found for the present basis.
  [[nodiscard]] IdVector<VarId, double> values_after(const Pivot& pivot);
  void take(const Pivot& pivot);

 private:
  [[nodiscard]] bool refresh();
  [[nodiscard]] std::optional<VarId> choose_entering() const;
  [[nodiscard]] Direction<double> trace_direction(VarId entering);
  [[nodiscard]] bool blocks(VarId var, double rate) const;
  [[nodiscard]] double room_of(VarId var);
  [[nodiscard]] std::optional<Pivot> choose_degenerate(const Direction<double>& direction);
  [[nodiscard]] Pivot choose_step(const Direction<double>& direction) const;
  [[nodiscard]] bool apply_degenerate(const Pivot& pivot, const Direction<double>& direction);
  void move_rooms(const Pivot& pivot, const Direction<double>& direction);
  void update_weights(const Pivot& pivot, const TableauRow<double>& row);
  void exchange(const Pivot& pivot, const TableauRow<double>& row);
  void count_pivot(bool degenerate);

  Lp<double>& lp_;
  const SimplexOptions& options_;
  PivotCounts& counts_;
  Tableau<double> tableau_;
  IdVector<VarId, double> rooms_;    // Of basic variables. One that is used up is drawn again.
  IdVector<VarId, double> weights_;  // Of nonbasic ones: Devex's guess at a squared column length.
  std::uint64_t draws_ = 0;
};

}  // namespace subtour
