#include "simplex/nested/lp.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <type_traits>

#include "core/number.h"
#include "core/parallel.h"
#include "core/rational.h"
#include "core/tolerances.h"
#include "simplex/nested/sparse_solver.h"

namespace subtour {
namespace {

// No cut can exceed its demand by this much, as it is more than the degrees add up to.
constexpr Bounds slack_bounds{.lower = -std::numeric_limits<std::int32_t>::max(), .upper = 0};
constexpr Bounds loop_bounds{.lower = 0, .upper = std::numeric_limits<std::int32_t>::max()};

// Residuals are summed with extra digits, so that correcting by them gains accuracy.
template <class Number>
using Precise = std::conditional_t<is_exact<Number>, Number, long double>;

constexpr std::int32_t vars_per_task = 1 << 15;
constexpr double large_correction = 0x1p40;  // Times the tolerance on reduced costs.

}  // namespace

template <class Number>
Lp<Number>::Lp(const IdVector<CityId, std::int32_t>& degrees,
               const IdVector<CityId, double>& loop_costs, std::int32_t cut_demand,
               std::int32_t expected_edges)
    : basis_(degrees.size()), degrees_(degrees), cut_demand_(cut_demand) {
  // Room that is never used costs no memory, and growing would hold two copies for a moment.
  const std::int32_t rows = degrees.size() + degrees.size() / 2;
  const std::int32_t vars = rows + expected_edges + expected_edges / 2;
  basis_.reserve(rows, vars);
  duals_.reserve(rows);
  bounds_.reserve(vars);
  costs_.reserve(vars);
  true_costs_.reserve(vars);
  values_.reserve(vars);
  reduced_costs_.reserve(vars);
  for (const CityId city : degrees.ids()) {
    append_var(loop_costs[city], loop_bounds, Number(degrees[city]), Number(0));
    duals_.push_back(Number(loop_costs[city]));
  }
  update_dual_tolerance();
}

template <class Number>
template <class Other>
Lp<Number>::Lp(const Lp<Other>& other)
    : basis_(other.basis_),
      degrees_(other.degrees_),
      cut_demand_(other.cut_demand_),
      bounds_(other.bounds_),
      costs_(other.true_costs_),
      true_costs_(other.true_costs_),
      reduced_costs_(basis_.var_limit()),
      duals_(basis_.row_limit()) {
  // Right for nonbasic variables, and for most basic ones, which leaves little to correct.
  values_.reserve(basis_.var_limit());
  for (const Other& value : other.values_) values_.push_back(Number(std::round(to_double(value))));
  refresh();
}

template <class Number>
void Lp<Number>::append_var(double cost, Bounds bounds, const Number& value,
                            const Number& reduced_cost) {
  bounds_.push_back(bounds);
  costs_.push_back(cost);
  true_costs_.push_back(cost);
  values_.push_back(value);
  reduced_costs_.push_back(reduced_cost);
}

template <class Number>
VarId Lp<Number>::add_edge(const Edge& edge, Bounds bounds) {
  const VarState state = bounds.lower == bounds.upper ? VarState::fixed : VarState::at_lower;
  const VarId var = basis_.add_edge(edge.u, edge.v, state);
  append_var(edge.cost, bounds, Number(bounds.lower), Number(0));
  reduced_costs_[var] = compute_reduced_cost(var);
  if (bounds.lower != 0) take_from_loops(var, bounds.lower);
  return var;
}

template <class Number>
void Lp<Number>::fill_from_loops(VarId edge) {
  take_from_loops(edge, bounds_[edge].upper - bounds_[edge].lower);
  values_[edge] = Number(bounds_[edge].upper);
  basis_.set_state(edge, VarState::at_upper);
}

template <class Number>
void Lp<Number>::take_from_loops(VarId edge, std::int32_t amount) {
  for (const RowId row : basis_.column(edge)) {
    assert(basis_.is_loop(basis_.owned_by(row)));
    values_[basis_.owned_by(row)] -= Number(amount);
  }
}

template <class Number>
RowId Lp<Number>::add_cut(std::span<const RowId> siblings) {
  const RowId cut = basis_.add_cut(siblings);
  const VarId slack = basis_.slack(cut);
  if (index_of(slack) == values_.size()) append_var(0.0, slack_bounds, Number(0), Number(0));
  duals_.resize(basis_.row_limit());
  duals_[cut] = Number(0);
  costs_[slack] = 0.0;
  reduced_costs_[slack] = Number(0);
  values_[slack] = Number(0);
  Number missing(cut_demand_);
  for (const VarId var : basis_.members(cut)) missing -= values_[var];
  values_[slack] = missing;
  return cut;
}

template <class Number>
void Lp<Number>::take_back_loop(CityId city) {
  const VarId edge = basis_.owned_by(row_of(city));
  const bool is_at_upper = values_[edge] == Number(bounds_[edge].upper);
  basis_.take_back_loop(city, is_at_upper ? VarState::at_upper : VarState::at_lower);
  const VarId loop = Basis::loop(city);
  costs_[loop] = true_costs_[loop] = to_double(duals_[row_of(city)]);
  reduced_costs_[loop] = Number(0);
}

template <class Number>
void Lp<Number>::shift_cost(VarId var, double shift) {
  assert(!basis_.is_basic(var));
  const double before = costs_[var];
  costs_[var] += shift;
  reduced_costs_[var] += Number(costs_[var]) - Number(before);
}

template <class Number>
void Lp<Number>::adopt(const Solution& solution) {
  basis_.set_states(solution.states);
  costs_ = solution.costs;
  values_ = solution.values;
  duals_ = solution.duals;
  update_dual_tolerance();
  refresh_reduced_costs();
}

template <class Number>
Number Lp<Number>::compute_reduced_cost(VarId var) const {
  Precise<Number> reduced(costs_[var]);
  for (const RowId row : basis_.column(var)) reduced -= duals_[row];
  return static_cast<Number>(reduced);
}

template <class Number>
template <class Visit>
void Lp<Number>::for_each_row(const Visit& visit) const {
  for_each_chunk(basis_.row_limit(), vars_per_task, [&](const Chunk& chunk) {
    for (const RowId row : IdRange<RowId>(chunk.first, chunk.last)) {
      if (basis_.in_use(row)) visit(row);
    }
  });
}

template <class Number>
void Lp<Number>::refresh() {
  const Knots knots(basis_);
  do_both([&] { refresh_values(knots); }, [&] { refresh_duals(knots); });
}

template <class Number>
void Lp<Number>::refresh_values(const Knots& knots) {
  IdVector<RowId, Number> changes(basis_.row_limit(), Number(0));
  for_each_row([&](RowId row) {
    Precise<Number> residual(right_side(row));
    if (basis_.tree().is_city(row)) residual -= values_[Basis::loop(city_of(row))];
    for (const VarId var : basis_.members(row)) residual -= values_[var];
    changes[row] = static_cast<Number>(residual);
  });
  solve_whole_basis(basis_, knots, Sense::along_arcs, changes);
  for_each_row([&](RowId row) { values_[basis_.owned_by(row)] += changes[row]; });
}

template <class Number>
void Lp<Number>::refresh_duals(const Knots& knots) {
  // A large correction brings rounding errors of its own, which a second one removes.
  for (bool again = true; again;) {
    IdVector<RowId, Number> changes(basis_.row_limit(), Number(0));
    for_each_row([&](RowId row) { changes[row] = compute_reduced_cost(basis_.owned_by(row)); });
    solve_whole_basis(basis_, knots, Sense::against_arcs, changes);
    for_each_row([&](RowId row) { duals_[row] += changes[row]; });
    update_dual_tolerance();
    again =
        !is_exact<Number> && std::any_of(changes.begin(), changes.end(), [&](const Number& change) {
          return magnitude(to_double(change)) > large_correction * to_double(dual_tolerance_);
        });
  }
  refresh_reduced_costs();
}

template <class Number>
void Lp<Number>::refresh_reduced_costs() {
  for_each_chunk(basis_.var_limit(), vars_per_task, [&](const Chunk& chunk) {
    for (const VarId var : IdRange<VarId>(chunk.first, chunk.last)) {
      reduced_costs_[var] = basis_.is_basic(var) ? Number(0) : compute_reduced_cost(var);
    }
  });
}

template <class Number>
void Lp<Number>::update_dual_tolerance() {
  if constexpr (!is_exact<Number>) {
    double largest = std::numeric_limits<float>::min();
    for (const double dual : duals_) largest = std::max(largest, magnitude(dual));
    dual_tolerance_ = tolerance::reduced_cost * largest;
  }
}

template class Lp<double>;
template class Lp<Rational>;
template Lp<Rational>::Lp(const Lp<double>&);

}  // namespace subtour
