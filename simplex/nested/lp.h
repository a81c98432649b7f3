// The LP in Boyd's general form, with a basis and its primal and dual solution:
//
//   minimise c.x   subject to   x(delta(v)) + loop(v)  = b(v)   for each city v,
//                               x(delta(S)) + slack(S) = d      for each cut S,
//                               l <= x <= u,   loop >= 0,   slack <= 0.
//
// Slacks are negative so that their entries are +1 too. A cut whose slack is nonbasic is
// tight. Once a city has its degree, its loop is fixed at 0; it may stay basic, and then its cost
// only decides the city's dual.
//
// Invariant, up to rounding: the values satisfy the equations with each nonbasic variable at the
// bound that its state names, and reduced cost = cost - sum of duals, which is 0 if basic.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "core/ids.h"
#include "core/instance.h"
#include "core/number.h"
#include "simplex/nested/basis.h"
#include "simplex/nested/knots.h"

namespace subtour {

struct Bounds {
  std::int32_t lower;
  std::int32_t upper;
};

template <class Number>
class Tableau;

template <class Number>
class Lp {
 public:
  // No edges yet: each city's loop has its whole degree, at the given cost.
  Lp(const IdVector<CityId, std::int32_t>& degrees, const IdVector<CityId, double>& loop_costs,
     std::int32_t cut_demand, std::int32_t expected_edges);

  // The same LP and basis, solved afresh on its true costs in this kind of number.
  template <class Other>
  explicit Lp(const Lp<Other>& other);

  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] std::int32_t right_side(RowId row) const {
    return basis_.tree().is_city(row) ? degrees_[city_of(row)] : cut_demand_;
  }
  [[nodiscard]] const Bounds& bounds(VarId var) const { return bounds_[var]; }
  // The cost that the pivots see. It differs from the true one while perturbed, or in phase one.
  [[nodiscard]] double cost(VarId var) const { return costs_[var]; }
  [[nodiscard]] double true_cost(VarId var) const { return true_costs_[var]; }
  [[nodiscard]] const Number& value(VarId var) const { return values_[var]; }
  [[nodiscard]] const Number& reduced_cost(VarId var) const { return reduced_costs_[var]; }
  [[nodiscard]] const IdVector<RowId, Number>& duals() const { return duals_; }
  // Below this a reduced cost counts as zero.
  [[nodiscard]] const Number& dual_tolerance() const { return dual_tolerance_; }

  // How far a variable is above its upper bound (positive) or below its lower (negative).
  [[nodiscard]] Number excess(VarId var) const {
    const Number& x = values_[var];
    if (x > Number(bounds_[var].upper)) return x - Number(bounds_[var].upper);
    return x < Number(bounds_[var].lower) ? x - Number(bounds_[var].lower) : Number(0);
  }
  // What the objective gains for each unit by which a nonbasic variable leaves its bound.
  [[nodiscard]] Number gain(VarId var) const {
    return reduced_costs_[var] * Number(-free_direction(basis_.state(var)));
  }

  // Adds an edge at its lower bound. If that is not 0, its cities must own their loops, and there
  // must be no cuts.
  VarId add_edge(const Edge& edge, Bounds bounds);
  // Moves an edge from its lower bound to its upper, on the same condition.
  void fill_from_loops(VarId edge);
  // See Basis::add_cut and Basis::remove_cuts. Neither changes another value or dual.
  RowId add_cut(std::span<const RowId> siblings);
  void remove_cuts(std::span<const RowId> cuts) { basis_.remove_cuts(cuts); }
  // Requires a loop at 0.
  void fix_loop(CityId city) { bounds_[Basis::loop(city)].upper = 0; }
  // Requires that there are no cuts, and that the city owns an edge which is at a bound. Its loop
  // takes that edge's place, at the cost that changes no dual.
  void take_back_loop(CityId city);
  // Requires a nonbasic variable.
  void shift_cost(VarId var, double shift);

  // Sets the cost of every variable to cost_of(var), and refreshes the solution.
  template <class CostOf>
  void set_costs(const CostOf& cost_of) {
    for (const VarId var : basis_.var_ids()) costs_[var] = cost_of(var);
    refresh();
  }
  void restore_true_costs() {
    if (is_exact<Number> && std::equal(costs_.begin(), costs_.end(), true_costs_.begin())) return;
    set_costs([&](VarId var) { return true_costs_[var]; });
  }

  // A basis, and its solution on some costs.
  struct Solution {
    IdVector<VarId, VarState> states;
    IdVector<VarId, double> costs;
    IdVector<VarId, Number> values;
    IdVector<RowId, Number> duals;
  };
  // Takes over what another method has found for this LP.
  void adopt(const Solution& solution);

  // Removes the rounding errors that pivots have gathered, by solves of the whole basis.
  void refresh();

 private:
  template <class Other>
  friend class Lp;
  friend class Tableau<Number>;  // It does the pivots.

  void append_var(double cost, Bounds bounds, const Number& value, const Number& reduced_cost);
  [[nodiscard]] Number compute_reduced_cost(VarId var) const;
  void take_from_loops(VarId edge, std::int32_t amount);
  template <class Visit>
  void for_each_row(const Visit& visit) const;
  void refresh_values(const Knots& knots);
  void refresh_duals(const Knots& knots);
  void refresh_reduced_costs();
  void update_dual_tolerance();

  Basis basis_;
  IdVector<CityId, std::int32_t> degrees_;
  std::int32_t cut_demand_;
  IdVector<VarId, Bounds> bounds_;
  IdVector<VarId, double> costs_;
  IdVector<VarId, double> true_costs_;
  IdVector<VarId, Number> values_;
  IdVector<VarId, Number> reduced_costs_;
  IdVector<RowId, Number> duals_;
  Number dual_tolerance_{0};
};

}  // namespace subtour
