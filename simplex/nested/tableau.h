// Rows and columns of the simplex tableau, computed when asked for, and the pivot that uses them.
//
// Both simplex methods work through this class. It owns all scratch, so a pivot allocates nothing
// once the buffers have grown, and touches only what its two solves reach.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/ids.h"
#include "simplex/nested/lp.h"
#include "simplex/nested/regions.h"
#include "simplex/nested/residual.h"
#include "simplex/nested/sparse_solver.h"

namespace subtour {

template <class Number>
struct VarEntry {
  VarId var;
  Number value;
};

// The equation of one basic variable: the sum of entry * variable is constant.
template <class Number>
struct TableauRow {
  VarId basic;
  std::span<const RowEntry<Number>> multipliers;  // Its row of the inverse of the basis.
  std::span<const VarEntry<Number>> entries;      // Its own is 1. Loops are left out.
};

// How the basic variables follow when some nonbasic ones move.
template <class Number>
struct Direction {
  std::span<const VarEntry<Number>> moves;
  std::span<const VarEntry<Number>> basic_changes;
};

template <class Number>
class Tableau {
 public:
  using VarEntries = std::span<const VarEntry<Number>>;
  using Multipliers = std::span<const RowEntry<Number>>;

  // If the deadline stops a solve, only the basis and the duals are left in order.
  explicit Tableau(Lp<Number>& lp, const Deadline& deadline = {})
      : Tableau(lp, std::make_shared<Scratch>(), {}, deadline) {}

  // A tableau for the pivots in one region, which may run beside those in others. This one must
  // rest until it has rejoined them all.
  [[nodiscard]] Tableau behind(Fence fence);
  void rejoin(Tableau& part);

  // Each result lasts until the next call of the same function.
  TableauRow<Number> row(VarId basic) { return row(basic, *multipliers(basic)); }
  Direction<Number> direction(VarEntries moves);
  // The two halves of row(). The first gives nothing if it would cross the fence.
  std::optional<Multipliers> multipliers(VarId basic);
  TableauRow<Number> row(VarId basic, Multipliers multipliers);

  // Makes these moves, and as much of the basic variables' answer as the fence and so many steps of
  // a solve allow. Values then lag: see Residual. Returns the changes that it made to basic ones.
  VarEntries move_lazily(VarEntries moves, std::int32_t step_limit);
  [[nodiscard]] bool values_lag() const { return !residual_.empty(); }
  // Makes the stored value of one basic variable true.
  void catch_up(VarId basic, Multipliers multipliers);
  // Makes them all true, as far as the fence allows, and returns the changes.
  VarEntries catch_up();

  // Goes `step` times along a direction. Requires that each variable moved then enters the basis
  // or is settled at a bound.
  void move_point(const Direction<Number>& direction, const Number& step);
  // Makes a nonbasic variable that has reached its other bound rest there.
  void flip(VarId var);
  // Requires the row last computed, whose variable has reached the given bound. `entering`, which
  // has the entry `pivot` in it, takes its place.
  void exchange(const TableauRow<Number>& row, VarState bound, VarId entering, const Number& pivot);
  // Requires the row last computed. Changes the cost of its variable.
  void set_basic_cost(const TableauRow<Number>& row, double cost);

  // What the solves have spent on knots since the last call, in multiplications.
  std::int64_t take_knot_work() {
    return row_solver_.take_knot_work() + column_solver_.take_knot_work();
  }

 private:
  // Indexed by all rows or variables. Tableaus behind different fences use different entries.
  struct Scratch {
    NodeNumbers row_nodes;
    NodeNumbers column_nodes;
    IdVector<RowId, Number> residual;
    IdVector<VarId, Number> sums;  // All zero between calls.
  };

  Tableau(Lp<Number>& lp, std::shared_ptr<Scratch> scratch, Fence fence, const Deadline& deadline);

  void make_room();
  void add_to_right_side(VarEntries moves);
  VarEntries solve_right_side(std::int32_t step_limit);
  VarEntries change_basic_values(std::int32_t step_limit);
  void store_value(VarId var, const Number& value);
  void move_duals(const TableauRow<Number>& row, const Number& step);

  Lp<Number>& lp_;
  std::shared_ptr<Scratch> scratch_;
  SparseSolver<Number> row_solver_;
  SparseSolver<Number> column_solver_;
  Residual<Number> residual_;
  std::vector<VarEntry<Number>> entries_;
  std::vector<RowEntry<Number>> right_side_;
  std::vector<VarEntry<Number>> moves_;
  std::vector<VarEntry<Number>> basic_changes_;
};

}  // namespace subtour
