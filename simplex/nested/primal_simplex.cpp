#include "simplex/nested/primal_simplex.h"

#include <algorithm>
#include <limits>

#include "core/number.h"
#include "core/rational.h"
#include "core/tolerances.h"

namespace subtour {

template <class Number>
PrimalSimplex<Number>::PrimalSimplex(Lp<Number>& lp, const SimplexOptions& options,
                                     PivotCounts& counts)
    : lp_(lp),
      options_(options),
      counts_(counts),
      tableau_(lp),
      worklist_(/*batch_size=*/64),
      stall_(options, lp.basis().row_limit()),
      lexicographic_(lp) {}

template <class Number>
void PrimalSimplex<Number>::solve() {
  for (const VarId var : lp_.basis().var_ids()) {
    if (urgency(var) > 0.0) worklist_.add_for_later(var);
  }
  pivot_until_optimal();
}

template <class Number>
void PrimalSimplex<Number>::solve_with_cost(VarId basic, double cost) {
  const TableauRow<Number> row = tableau_.row(basic);
  tableau_.set_basic_cost(row, cost);
  list_attractive(row);
  pivot_until_optimal();
}

template <class Number>
void PrimalSimplex<Number>::pivot_until_optimal() {
  lexicographic_.anchor();
  while (const std::optional<VarId> entering = choose_entering()) {
    offsets_.resize(lp_.basis().var_limit(), 0.0);  // Not before it is needed, for the memory.
    const Direction<Number> direction = trace_direction(*entering);
    const Pivot pivot = choose_pivot(*entering, direction);
    apply_pivot(pivot, direction);
    count_pivot(pivot);
  }
}

template <class Number>
inline double PrimalSimplex<Number>::urgency(VarId var) const {
  const Number gain = lp_.gain(var);
  if (gain <= lp_.dual_tolerance()) return 0.0;
  return std::max(to_double(gain), std::numeric_limits<double>::min());
}

template <class Number>
std::optional<VarId> PrimalSimplex<Number>::choose_entering() {
  return worklist_.take([&](VarId var) { return urgency(var); });
}

template <class Number>
Direction<Number> PrimalSimplex<Number>::trace_direction(VarId entering) {
  const VarEntry<Number> move{entering, Number(free_direction(lp_.basis().state(entering)))};
  return tableau_.direction({&move, 1});
}

// The step at which a variable changing at this rate reaches a bound.
template <class Number>
inline Number PrimalSimplex<Number>::room_for(VarId var, const Number& rate) const {
  const Bounds bounds = lp_.bounds(var);
  const Number bound(rate > Number(0) ? bounds.upper : bounds.lower);
  return std::max(Number(0), (bound - lp_.value(var)) / rate);
}

template <class Number>
auto PrimalSimplex<Number>::choose_pivot(VarId entering, const Direction<Number>& direction)
    -> Pivot {
  const Number tie = leeway<Number>(tolerance::feasibility) / Number(16);
  const Number full_step = room_for(entering, direction.moves.front().value);
  Number step = full_step;
  tied_.clear();
  for (const auto& [var, rate] : direction.basic_changes) {
    if (magnitude(rate) <= leeway<Number>(tolerance::pivot)) continue;
    const Number room = room_for(var, rate);
    if (room > step + tie) continue;
    if (room < step - tie) tied_.clear();
    step = std::min(step, room);
    tied_.push_back({var, rate});
  }

  const VarId leaving = break_tie(/*entering_is_tied=*/full_step <= step + tie);
  for (const auto& [var, rate] : tied_) {
    if (var == leaving) return {entering, leaving, rate, step};
  }
  return {entering, no_var, Number(0), full_step};
}

// Which of `tied_` leaves, or `no_var` if the entering variable stops at its other bound.
template <class Number>
VarId PrimalSimplex<Number>::break_tie(bool entering_is_tied) {
  if (tied_.empty()) return no_var;
  const bool is_lexicographic = stall_.wants_lexicographic();
  for (const auto& entry : tied_) {
    // A loop never comes back, so there is no cycle through a pivot that it leaves in.
    if (lp_.basis().is_loop(entry.var))
      return entering_is_tied && !is_lexicographic ? no_var : entry.var;
  }
  if (is_lexicographic) return lexicographic_.choose_leaving(tied_, entering_is_tied);
  VarId first = no_var;
  double least = entering_is_tied ? 0.0 : std::numeric_limits<double>::infinity();
  for (const auto& [var, rate] : tied_) {
    const double room = -offsets_[var] / to_double(rate);
    if (room >= least) continue;
    first = var;
    least = room;
  }
  return first;
}

template <class Number>
void PrimalSimplex<Number>::move_offsets(const Pivot& pivot, const Direction<Number>& direction) {
  if (pivot.leaving == no_var) return;
  const double sign = to_double(direction.moves.front().value);
  if (lp_.basis().is_loop(pivot.leaving)) {
    offsets_[pivot.entering] = sign / static_cast<double>(counts_.primal + 1);
    return;
  }
  const double step = -offsets_[pivot.leaving] / to_double(pivot.rate);
  for (const auto& [var, rate] : direction.basic_changes) offsets_[var] += step * to_double(rate);
  offsets_[pivot.entering] = step * sign;
}

template <class Number>
void PrimalSimplex<Number>::apply_pivot(const Pivot& pivot, const Direction<Number>& direction) {
  const bool loop_leaves = pivot.leaving != no_var && lp_.basis().is_loop(pivot.leaving);
  if (stall_.wants_lexicographic() && !loop_leaves) {
    lexicographic_.note(direction);
  } else {
    lexicographic_.anchor();
    move_offsets(pivot, direction);
  }
  tableau_.move_point(direction, pivot.step);
  if (pivot.leaving == no_var) {
    tableau_.flip(pivot.entering);
    return;
  }
  const TableauRow<Number> row = tableau_.row(pivot.leaving);
  tableau_.exchange(row, pivot.rate > Number(0) ? VarState::at_upper : VarState::at_lower,
                    pivot.entering, -pivot.rate * direction.moves.front().value);
  list_attractive(row);
}

template <class Number>
void PrimalSimplex<Number>::list_attractive(const TableauRow<Number>& row) {
  for (const auto& entry : row.entries) {
    if (const double gain = urgency(entry.var); gain > 0.0) worklist_.add_now(entry.var, gain);
  }
}

template <class Number>
void PrimalSimplex<Number>::count_pivot(const Pivot& pivot) {
  const bool degenerate = pivot.step <= leeway<Number>(tolerance::feasibility);
  counts_.count_primal(degenerate);
  stall_.count(degenerate);
  if (options_.after_pivot) options_.after_pivot();
  options_.deadline.check();
}

template class PrimalSimplex<double>;
template class PrimalSimplex<Rational>;

}  // namespace subtour
