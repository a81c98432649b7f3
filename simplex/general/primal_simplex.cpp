#include "simplex/general/primal_simplex.h"

#include <algorithm>
#include <cmath>

#include "core/hash.h"
#include "core/tolerances.h"

namespace subtour::general {
namespace {

// A room is drawn from 1 to 2, and may be overdrawn by this much for a larger pivot.
constexpr double room_leeway = 0.01;
// Beyond this the weights have drifted too far from the lengths, and start afresh.
constexpr double largest_weight = 1e6;

}  // namespace

End PrimalSimplex::solve(const Limits& limits) {
  for (const std::int64_t first = counts_.primal;;) {
    const std::variant<Pivot, End> next =
        find_step({.pivots = limits.pivots - (counts_.primal - first)});
    if (const End* const end = std::get_if<End>(&next)) return *end;
    take(std::get<Pivot>(next));
  }
}

auto PrimalSimplex::find_step(const Limits& limits) -> std::variant<Pivot, End> {
  rooms_.resize(lp_.basis().size(), 0.0);
  weights_.resize(lp_.basis().size(), 1.0);
  bool wants_factors = !lp_.has_factors();
  for (std::int64_t turn = 0;; ++turn) {
    wants_factors = wants_factors || lp_.update_count() >= pivots_per_factorisation;
    if (wants_factors) lp_.refresh();
    if ((wants_factors || turn == 0) && !is_feasible()) return End::unfinished;
    const std::optional<Pivot> entering = choose_entering();
    if (!entering) return End::optimal;
    if (turn >= limits.pivots) return End::unfinished;

    column_.compute(lp_, entering->entering);
    const std::optional<Pivot> degenerate = choose_degenerate(*entering);
    const Pivot pivot = degenerate ? *degenerate : choose_step(*entering);
    wants_factors = pivot.step == infinity || !row_agrees(pivot);
    if (wants_factors) {
      if (lp_.update_count() > 0) continue;
      return pivot.step == infinity ? End::unbounded : End::unfinished;
    }
    if (!degenerate) return pivot;
    move_rooms(pivot);
    exchange(pivot);
    finish_pivot(/*degenerate=*/true);
  }
}

bool PrimalSimplex::is_feasible() const {
  for (const VarId var : lp_.var_ids()) {
    if (std::abs(lp_.excess(var)) > tolerance::factored_violation) return false;
  }
  return true;
}

auto PrimalSimplex::choose_entering() const -> std::optional<Pivot> {
  std::optional<Pivot> best;
  double steepest = 0.0;
  for (const VarId var : lp_.var_ids()) {
    const double gain = lp_.gain(var);
    if (gain <= lp_.dual_tolerance() || gain * gain < steepest * weights_[var]) continue;
    steepest = gain * gain / weights_[var];
    best = Pivot{.entering = var, .direction = lp_.reduced_cost(var) < 0.0 ? 1.0 : -1.0};
  }
  return best;
}

// To the bound that a variable moves towards.
double PrimalSimplex::distance_to_bound(VarId var, double rate) const {
  const Interval bounds = lp_.bounds(var);
  return rate > 0.0 ? bounds.upper - lp_.value(var) : lp_.value(var) - bounds.lower;
}

bool PrimalSimplex::blocks(VarId var, double rate) const {
  return distance_to_bound(var, rate) <= tolerance::factored_feasibility;
}

// A fixed variable has none. It never comes back, so there is no cycle through its pivot.
double PrimalSimplex::room_of(VarId var) {
  if (lp_.bounds(var).lower == lp_.bounds(var).upper) return 0.0;
  if (rooms_[var] <= 0.0) rooms_[var] = 1.0 + random_fraction(draws_++);
  return rooms_[var];
}

// The ratio test on the rooms, in Harris's two passes. The step is an infinitesimal one.
auto PrimalSimplex::choose_degenerate(Pivot pivot) -> std::optional<Pivot> {
  double reach = infinity;
  for (const auto& [var, change] : column_.changes()) {
    if (std::abs(change) > tolerance::primal_pivot && blocks(var, pivot.direction * change))
      reach = std::min(reach, (room_of(var) + room_leeway) / std::abs(change));
  }
  if (reach == infinity) return std::nullopt;
  for (const auto& [var, change] : column_.changes()) {
    const double rate = pivot.direction * change;
    if (std::abs(rate) <= std::abs(pivot.rate) || !blocks(var, rate)) continue;
    const double step = room_of(var) / std::abs(rate);
    if (step <= reach) pivot = {pivot.entering, pivot.direction, var, rate, step};
  }
  return pivot;
}

// Of the variables that come to a bound at about the same step, the fastest leaves.
auto PrimalSimplex::choose_step(Pivot pivot) const -> Pivot {
  const double width = lp_.bounds(pivot.entering).upper - lp_.bounds(pivot.entering).lower;
  double reach = infinity;
  for (const auto& [var, change] : column_.changes()) {
    if (std::abs(change) <= tolerance::primal_pivot) continue;
    const double room = distance_to_bound(var, pivot.direction * change) + tolerance::feasibility;
    reach = std::min(reach, room / std::abs(change));
  }
  pivot.step = width;
  if (width <= reach) return pivot;
  for (const auto& [var, change] : column_.changes()) {
    const double rate = pivot.direction * change;
    if (std::abs(rate) <= std::max(std::abs(pivot.rate), tolerance::primal_pivot)) continue;
    const double step = distance_to_bound(var, rate) / std::abs(rate);
    if (step <= reach) pivot = {pivot.entering, pivot.direction, var, rate, step};
  }
  return pivot;
}

// Computes the row of the leaving variable, if there is one.
bool PrimalSimplex::row_agrees(const Pivot& pivot) {
  if (pivot.leaving == no_var) return true;
  row_.compute(lp_, pivot.leaving);
  const SparseView<VarId> entries = row_.entries();
  const auto own = std::ranges::find(entries, pivot.entering, &Entry<VarId>::id);
  return own != entries.end() && agree_on_pivot(own->value, -pivot.direction * pivot.rate);
}

void PrimalSimplex::move_rooms(const Pivot& pivot) {
  for (const auto& [var, change] : column_.changes()) {
    const bool shrinks = blocks(var, pivot.direction * change);
    rooms_[var] += (shrinks ? -pivot.step : pivot.step) * std::abs(change);
  }
  rooms_[pivot.entering] = pivot.step;
}

void PrimalSimplex::update_weights(const Pivot& pivot) {
  const double scale = weights_[pivot.entering] / (pivot.rate * pivot.rate);
  if (scale > largest_weight) {
    weights_.assign(weights_.size(), 1.0);
    return;
  }
  for (const auto& [var, entry] : row_.entries())
    weights_[var] = std::max(weights_[var], entry * entry * scale);
  weights_[pivot.leaving] = std::max(scale, 1.0);
}

void PrimalSimplex::exchange(const Pivot& pivot) {
  update_weights(pivot);
  lp_.exchange(row_, column_, -pivot.direction * pivot.rate, /*at_upper=*/pivot.rate > 0.0);
}

IdVector<VarId, double> PrimalSimplex::values_after(const Pivot& step) {
  IdVector<VarId, double> values(lp_.basis().size());
  for (const VarId var : values.ids()) values[var] = lp_.value(var);
  column_.compute(lp_, step.entering);
  values[step.entering] += step.direction * step.step;
  for (const auto& [var, change] : column_.changes())
    values[var] += step.direction * step.step * change;
  return values;
}

void PrimalSimplex::take(const Pivot& step) {
  column_.compute(lp_, step.entering);
  lp_.move(column_, step.direction * step.step);
  if (step.leaving == no_var) {
    lp_.settle(step.entering, /*at_upper=*/step.direction > 0.0);
  } else {
    row_.compute(lp_, step.leaving);
    exchange(step);
  }
  finish_pivot(/*degenerate=*/false);
}

void PrimalSimplex::finish_pivot(bool degenerate) {
  counts_.count_primal(degenerate);
  if (options_.after_pivot) options_.after_pivot();
  options_.deadline.check();
}

}  // namespace subtour::general
