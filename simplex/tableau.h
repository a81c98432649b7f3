// Rows and columns of the simplex tableau, computed when asked for, and the pivot that uses them.
//
// Both simplex methods work through this class. It owns all scratch, so a pivot allocates nothing
// once the buffers have grown, and touches only what its two solves reach.
#pragma once

#include <span>
#include <vector>

#include "core/ids.h"
#include "simplex/lp.h"
#include "simplex/sparse_solver.h"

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

  explicit Tableau(Lp<Number>& lp) : lp_(lp) {}

  // Each result lasts until the next call of the same function.
  TableauRow<Number> row(VarId basic);
  Direction<Number> direction(VarEntries moves);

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

 private:
  void move_duals(const TableauRow<Number>& row, const Number& step);

  Lp<Number>& lp_;
  SparseSolver<Number> row_solver_;
  SparseSolver<Number> column_solver_;
  IdVector<VarId, Number> sums_;  // All zero between calls.
  std::vector<VarEntry<Number>> entries_;
  std::vector<RowEntry<Number>> right_side_;
  std::vector<VarEntry<Number>> moves_;
  std::vector<VarEntry<Number>> basic_changes_;
};

}  // namespace subtour
