#include "simplex/nested/vertex_simplex.h"

#include <algorithm>
#include <cmath>

#include "core/hash.h"
#include "core/tolerances.h"

namespace subtour {
namespace {

constexpr std::int32_t pivots_per_factorisation = 80;
// A smaller rate is taken for noise, as a pivot on it would leave the basis nearly singular.
constexpr double least_pivot = 100 * tolerance::pivot;
// A room is drawn from 1 to 2, and may be overdrawn by this much for a larger pivot.
constexpr double room_leeway = 0.01;
// Beyond this the weights have drifted too far from the lengths, and start afresh.
constexpr double largest_weight = 1e6;

}  // namespace

VertexSimplex::VertexSimplex(Lp<double>& lp, const SimplexOptions& options, PivotCounts& counts)
    : lp_(lp), options_(options), counts_(counts), tableau_(lp) {}

VertexSimplex::Outcome VertexSimplex::find_way_out(std::int64_t most_pivots) {
  rooms_.resize(lp_.basis().var_limit(), 0.0);
  weights_.resize(lp_.basis().var_limit(), 1.0);
  bool wants_factors = lp_.needs_factors();
  for (std::int64_t pivots = 0; pivots < most_pivots; ++pivots) {
    if ((wants_factors || lp_.update_count() >= pivots_per_factorisation) && !refresh()) break;
    const std::optional<VarId> entering = choose_entering();
    if (!entering) {
      if (lp_.update_count() == 0) return {.end = VertexEnd::optimal};
      wants_factors = true;
      continue;
    }
    const Direction<double> direction = trace_direction(*entering);
    const std::optional<Pivot> pivot = choose_degenerate(direction);
    if (!pivot) return {.end = VertexEnd::can_leave, .pivot = choose_step(direction)};
    wants_factors = !apply_degenerate(*pivot, direction);
    if (wants_factors && lp_.update_count() == 0) break;
  }
  return {.end = VertexEnd::stalled};
}

// False if rounding errors have moved the point off the vertex.
bool VertexSimplex::refresh() {
  lp_.refresh();
  for (const RowId row : lp_.basis().row_ids()) {
    if (!lp_.basis().in_use(row)) continue;
    const VarId var = lp_.basis().owned_by(row);
    const double error = std::abs(lp_.value(var) - std::round(lp_.value(var)));
    if (error + std::abs(lp_.excess(var)) > tolerance::factored_violation) return false;
  }
  return true;
}

std::optional<VarId> VertexSimplex::choose_entering() const {
  const double noise = tolerance::harris * lp_.dual_tolerance();
  std::optional<VarId> best;
  double steepest = 0.0;
  for (const VarId var : lp_.basis().var_ids()) {
    const double gain = lp_.gain(var);
    if (gain <= noise || gain * gain <= steepest * weights_[var]) continue;
    steepest = gain * gain / weights_[var];
    best = var;
  }
  return best;
}

Direction<double> VertexSimplex::trace_direction(VarId entering) {
  const VarEntry<double> move{entering, 1.0 * free_direction(lp_.basis().state(entering))};
  return tableau_.direction({&move, 1});
}

// Whether a variable is at the bound that it moves towards.
bool VertexSimplex::blocks(VarId var, double rate) const {
  const Bounds bounds = lp_.bounds(var);
  return std::abs((rate > 0.0 ? bounds.upper : bounds.lower) - lp_.value(var)) < 0.5;
}

// A fixed variable has none. It never comes back, so there is no cycle through its pivot.
double VertexSimplex::room_of(VarId var) {
  if (lp_.bounds(var).lower == lp_.bounds(var).upper) return 0.0;
  if (rooms_[var] <= 0.0) rooms_[var] = 1.0 + random_fraction(draws_++);
  return rooms_[var];
}

// The ratio test on the rooms, in Harris's two passes. The step is an infinitesimal one.
auto VertexSimplex::choose_degenerate(const Direction<double>& direction) -> std::optional<Pivot> {
  double reach = forbidden;
  for (const auto& [var, rate] : direction.basic_changes) {
    if (std::abs(rate) > least_pivot && blocks(var, rate))
      reach = std::min(reach, (room_of(var) + room_leeway) / std::abs(rate));
  }
  if (reach == forbidden) return std::nullopt;
  Pivot best{.entering = direction.moves.front().var};
  for (const auto& [var, rate] : direction.basic_changes) {
    if (std::abs(rate) <= std::abs(best.rate) || !blocks(var, rate)) continue;
    const double step = room_of(var) / std::abs(rate);
    if (step <= reach) best = {best.entering, var, rate, step};
  }
  return best;
}

auto VertexSimplex::choose_step(const Direction<double>& direction) const -> Pivot {
  const VarId entering = direction.moves.front().var;
  Pivot best{.entering = entering,
             .step = static_cast<double>(lp_.bounds(entering).upper) - lp_.bounds(entering).lower};
  for (const auto& [var, rate] : direction.basic_changes) {
    if (std::abs(rate) <= least_pivot) continue;
    const Bounds bounds = lp_.bounds(var);
    const double step = ((rate > 0.0 ? bounds.upper : bounds.lower) - lp_.value(var)) / rate;
    if (step < best.step - tolerance::feasibility) best = {entering, var, rate, step};
  }
  return best;
}

// False if the row and the column disagree on the pivot, which is then left undone.
bool VertexSimplex::apply_degenerate(const Pivot& pivot, const Direction<double>& direction) {
  const TableauRow<double> row = tableau_.row(pivot.leaving);
  const auto own = std::ranges::find(row.entries, pivot.entering, &VarEntry<double>::var);
  if (own == row.entries.end() ||
      std::abs(own->value * direction.moves.front().value + pivot.rate) >
          tolerance::pivot_mismatch * std::abs(pivot.rate)) {
    return false;
  }
  move_rooms(pivot, direction);
  update_weights(pivot, row);
  exchange(pivot, row);
  count_pivot(/*degenerate=*/true);
  return true;
}

void VertexSimplex::move_rooms(const Pivot& pivot, const Direction<double>& direction) {
  for (const auto& [var, rate] : direction.basic_changes) {
    rooms_[var] += (blocks(var, rate) ? -pivot.step : pivot.step) * std::abs(rate);
  }
  rooms_[pivot.entering] = pivot.step;
}

void VertexSimplex::update_weights(const Pivot& pivot, const TableauRow<double>& row) {
  const double scale = weights_[pivot.entering] / (pivot.rate * pivot.rate);
  if (scale > largest_weight) {
    weights_.assign(weights_.size(), 1.0);
    return;
  }
  for (const auto& [var, entry] : row.entries) {
    weights_[var] = std::max(weights_[var], entry * entry * scale);
  }
  weights_[pivot.leaving] = std::max(scale, 1.0);
}

void VertexSimplex::exchange(const Pivot& pivot, const TableauRow<double>& row) {
  tableau_.exchange(row, pivot.rate > 0.0 ? VarState::at_upper : VarState::at_lower, pivot.entering,
                    -pivot.rate * free_direction(lp_.basis().state(pivot.entering)));
}

IdVector<VarId, double> VertexSimplex::values_after(const Pivot& pivot) {
  IdVector<VarId, double> values(lp_.basis().var_limit());
  for (const VarId var : values.ids()) values[var] = lp_.value(var);
  const Direction<double> direction = trace_direction(pivot.entering);
  values[pivot.entering] += pivot.step * direction.moves.front().value;
  for (const auto& [var, rate] : direction.basic_changes) values[var] += pivot.step * rate;
  return values;
}

void VertexSimplex::take(const Pivot& pivot) {
  tableau_.move_point(trace_direction(pivot.entering), pivot.step);
  if (pivot.leaving == no_var) {
    tableau_.flip(pivot.entering);
  } else {
    exchange(pivot, tableau_.row(pivot.leaving));
  }
  count_pivot(/*degenerate=*/false);
}

void VertexSimplex::count_pivot(bool degenerate) {
  ++counts_.primal;
  counts_.degenerate += degenerate ? 1 : 0;
  if (options_.after_pivot) options_.after_pivot();
  if (counts_.primal % pivots_per_deadline_check == 0) options_.deadline.check();
}

}  // namespace subtour
