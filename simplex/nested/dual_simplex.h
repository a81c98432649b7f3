// The dual simplex method (Boyd, chapter 6), with its cuts kept nested.
//
// It goes on from any dual feasible basis. A new cut enters as a row that owns its slack, and a new
// edge at the bound that suits its reduced cost, so neither disturbs dual feasibility.
//
// Invariant: no nonbasic variable would gain by entering, and between changes of costs or columns
// the objective never falls. Within solve() the values of basic variables may lag (see Residual),
// and they stay so if it is stopped.
#pragma once

#include <cstdint>
#include <optional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "core/ids.h"
#include "core/pivot_counts.h"
#include "simplex/nested/lexicographic.h"
#include "simplex/nested/lp.h"
#include "simplex/nested/simplex_options.h"
#include "simplex/nested/tableau.h"
#include "simplex/nested/worklist.h"

namespace subtour {

// In how many regions the method works by default. With link-time optimisation, GCC would not link
// dual_regions.cpp for the sake of its templates alone.
[[nodiscard]] std::int32_t region_count(std::int32_t city_count);

// Multipliers of the rows, not negative on cuts, under which the right side exceeds all that the
// LP's variables can make up: a proof that the LP, with the edges it has now, is infeasible.
template <class Number>
using Ray = IdVector<RowId, Number>;

template <class Number>
class DualSimplex {
 public:
  DualSimplex(Lp<Number>& lp, const SimplexOptions& options, PivotCounts& counts);

  // Pivots until every variable is within its bounds, or returns the proof that none can be.
  [[nodiscard]] std::optional<Ray<Number>> solve();

  [[nodiscard]] bool is_feasible() const;

  // From now on solve() gives up once it has overspent, with a dual feasible basis. It then does
  // nothing until it is told to try again.
  void set_budget(KnotBudget budget) { budget_ = budget; }
  [[nodiscard]] bool has_given_up() const {
    return budget_ && overwork_ > budget_->more * std::int64_t{lp_.basis().row_limit()};
  }
  void try_again() { overwork_ = 0; }

  // Removes every cut that is not tight.
  void remove_slack_cuts();
  // Must follow any pivots that are not its own.
  void forget_anchor() { lexicographic_.anchor(); }
  // Restores dual feasibility after Lp::add_edge: those of these edges that would gain move to
  // their upper bounds.
  void admit_edges(IdRange<VarId> edges);
  // Makes any basis dual feasible, by shifting the cost of each variable that would gain.
  void shift_gains_away();
  // Breaks ties: makes each of these nonbasic variables dearer to move, by a random amount of about
  // `size`. Lp::restore_true_costs undoes this and the above.
  void perturb(IdRange<VarId> vars, double size);

 private:
  struct Breakpoint {
    Number ratio;
    VarId var;
    Number entry;  // In the pivot row, signed so that reduced cost / entry is the ratio.
  };

  struct Pivot {
    VarId entering;
    Number entry;
    bool degenerate;
    std::span<const VarEntry<Number>> moves;  // Bound flips, and last the entering variable.
  };

  // The method behind a fence, with counts of its own.
  DualSimplex(DualSimplex& whole, Fence fence, PivotCounts& counts);

  [[nodiscard]] bool takes_shortcuts() const;
  [[nodiscard]] std::vector<VarId> repair_regions(const std::vector<VarId>& infeasible,
                                                  std::int32_t count);
  void repair(std::span<const VarId> infeasible, std::optional<Ray<Number>>& ray);
  void catch_up();
  [[nodiscard]] std::optional<VarId> choose_leaving();
  [[nodiscard]] std::optional<VarId> choose_outermost();
  [[nodiscard]] std::optional<TableauRow<Number>> confirm_leaving(VarId var);
  [[nodiscard]] std::optional<Pivot> choose_pivot(const TableauRow<Number>& row);
  [[nodiscard]] std::span<Breakpoint> list_breakpoints(const TableauRow<Number>& row, int side);
  [[nodiscard]] std::optional<Breakpoint> pass_breakpoints(std::span<Breakpoint> breakpoints,
                                                           Number& shortfall);
  [[nodiscard]] std::optional<Breakpoint> first_breakpoint(std::span<const Breakpoint> breakpoints);
  void apply_pivot(const Pivot& pivot, const TableauRow<Number>& row);
  void count_pivot(const Pivot& pivot);
  void add_to_ray(const TableauRow<Number>& row, std::optional<Ray<Number>>& ray) const;

  [[nodiscard]] double urgency(VarId var) const;
  void list_if_infeasible(VarId var);
  [[nodiscard]] std::vector<VarId> find_infeasible() const;

  Lp<Number>& lp_;
  const SimplexOptions& options_;
  PivotCounts& counts_;
  Fence fence_;
  Tableau<Number> tableau_;
  Worklist worklist_;
  std::priority_queue<std::pair<std::int32_t, VarId>> enclosed_;  // By the size of their cut.
  StallWatch stall_;
  DualLexicographicRule<Number> lexicographic_;
  std::vector<Breakpoint> breakpoints_;
  std::vector<VarEntry<Number>> moves_;
  std::vector<VarId> set_aside_;   // What could not be repaired behind the fence.
  double direction_length_ = 0.0;  // A running mean, over complete directions.
  std::int64_t directions_ = 0;
  std::int64_t patience_ = 0;      // For false alarms, in rows solved for them.
  std::int64_t caught_up_at_ = 0;  // A count of pivots.
  std::optional<KnotBudget> budget_;
  std::int64_t overwork_ = 0;  // On knots, beyond what each of the latest pivots was allowed.
};

}  // namespace subtour
