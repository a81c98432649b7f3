// The dual simplex method on a factored basis. Its tableau is dense and its entries are of all
// sizes, so it pays to choose the leaving variable by steepest edge (Forrest and Goldfarb), and the
// entering one for the size of its pivot (Harris).
#include <algorithm>
#include <cmath>

#include "core/tolerances.h"
#include "simplex/nested/dual_simplex.h"

namespace subtour {
namespace {

constexpr std::int32_t pivots_per_factorisation = 80;
constexpr std::int64_t pivots_per_objective = 8;
constexpr double least_norm = 1e-6;

double squared_norm(std::span<const RowEntry<double>> multipliers) {
  double sum = 0.0;
  for (const auto& entry : multipliers) sum += entry.value * entry.value;
  return sum;
}

}  // namespace

// Edges that would clearly gain go to their other bounds. For the rest, the cost gives way.
template <class Number>
void DualSimplex<Number>::regain_dual_feasibility() {
  moves_.clear();
  for (const VarId var : lp_.basis().var_ids()) {
    const double gain = lp_.gain(var);
    if (gain <= 0.0) continue;
    const int direction = free_direction(lp_.basis().state(var));
    if (gain > tolerance::harris * lp_.dual_tolerance()) {
      moves_.push_back(
          {var, direction * (static_cast<double>(lp_.bounds(var).upper) - lp_.bounds(var).lower)});
    } else {
      lp_.shift_cost(var, direction * gain);
    }
  }
  if (moves_.empty()) return;
  tableau_.move_lazily(moves_, no_step_limit);
  for (const auto& move : moves_) tableau_.flip(move.var);
}

// A norm is computed when its variable is first infeasible, and updated from then on.
template <class Number>
std::optional<VarId> DualSimplex<Number>::choose_steepest() {
  std::optional<VarId> best;
  double steepest = 0.0;
  for (const RowId row : lp_.basis().row_ids()) {
    const VarId var = lp_.basis().owned_by(row);
    if (var == no_var) continue;
    const double excess = lp_.excess(var);
    if (std::abs(excess) <= tolerance::factored_feasibility) continue;
    double& norm = lp_.norm(var);
    if (norm == 0.0) norm = squared_norm(*tableau_.multipliers(var));
    if (excess * excess > steepest * norm) {
      steepest = excess * excess / norm;
      best = var;
    }
  }
  return best;
}

// The bound-flipping ratio test, which passes breakpoints in groups of nearly equal ratio.
template <class Number>
auto DualSimplex<Number>::choose_stable_pivot(const TableauRow<Number>& row)
    -> std::optional<Pivot> {
  const double excess = lp_.excess(row.basic);
  const int side = excess > 0.0 ? 1 : -1;
  const double leeway = tolerance::harris * lp_.dual_tolerance();
  const auto range_of = [&](VarId var) {
    return static_cast<double>(lp_.bounds(var).upper) - lp_.bounds(var).lower;
  };
  double shortfall = std::abs(excess);
  moves_.clear();
  for (std::span<Breakpoint> left = list_breakpoints(row, side); !left.empty();) {
    double reach = forbidden;
    for (const Breakpoint& point : left) {
      if (point.ratio < reach)
        reach = std::min(reach, std::max(point.ratio, 0.0) + leeway / std::abs(point.entry));
    }
    const auto first = std::partition(left.begin(), left.end(),
                                      [&](const auto& point) { return point.ratio > reach; });
    const std::span<const Breakpoint> group(first, left.end());
    left = left.first(left.size() - group.size());
    double most = 0.0;
    for (const Breakpoint& point : group) most += range_of(point.var) * std::abs(point.entry);
    if (most >= shortfall - tolerance::factored_feasibility / 2) {
      const Breakpoint& last = *std::max_element(
          group.begin(), group.end(),
          [](const auto& a, const auto& b) { return std::abs(a.entry) < std::abs(b.entry); });
      moves_.push_back({last.var, shortfall / last.entry});
      return Pivot{.entering = last.var,
                   .entry = side * last.entry,
                   .degenerate = last.ratio <= leeway,
                   .moves = moves_};
    }
    shortfall -= most;
    for (const Breakpoint& point : group)
      moves_.push_back({point.var, std::copysign(range_of(point.var), point.entry)});
  }
  return std::nullopt;
}

// False if the row and the column disagree on the pivot, which is then left undone.
template <class Number>
bool DualSimplex<Number>::apply_stable_pivot(const Pivot& pivot, const TableauRow<Number>& row) {
  const VarState bound = lp_.excess(row.basic) > 0.0 ? VarState::at_upper : VarState::at_lower;
  const auto flips = pivot.moves.first(pivot.moves.size() - 1);
  if (!flips.empty()) tableau_.move_lazily(flips, no_step_limit);
  for (const auto& flipped : flips) tableau_.flip(flipped.var);

  const VarEntry<double> unit{pivot.entering, 1.0};
  const Direction<double> direction = tableau_.direction({&unit, 1});
  const auto own = std::find_if(direction.basic_changes.begin(), direction.basic_changes.end(),
                                [&](const auto& change) { return change.var == row.basic; });
  const bool agree =
      own != direction.basic_changes.end() &&
      std::abs(own->value + pivot.entry) <= tolerance::pivot_mismatch * std::abs(pivot.entry);
  if (!agree && lp_.update_count() > 0) return false;

  const double norm = squared_norm(row.multipliers);
  const IdVector<RowId, double>& products = tableau_.products_with(row.multipliers);
  for (const auto& [var, change] : direction.basic_changes) {
    double& other = lp_.norm(var);
    const double ratio = change / pivot.entry;
    const double updated = other + ratio * (ratio * norm + 2.0 * products[lp_.basis().owner(var)]);
    other = other == 0.0 ? 0.0 : std::max(updated, least_norm);
  }
  lp_.norm(pivot.entering) = std::max(norm / (pivot.entry * pivot.entry), least_norm);

  if (lp_.gain(pivot.entering) > 0.0)
    lp_.shift_cost(pivot.entering, -lp_.reduced_cost(pivot.entering));
  tableau_.move_point(direction, pivot.moves.back().value);
  tableau_.exchange(row, bound, pivot.entering, pivot.entry);
  return true;
}

template <class Number>
DualOutcome DualSimplex<Number>::solve_factored(const DualLimits& limits) {
  const auto refresh = [&] {
    lp_.refresh();
    regain_dual_feasibility();
  };
  if (lp_.needs_factors()) lp_.refresh();
  regain_dual_feasibility();
  for (std::int64_t pivots = 0;; ++pivots) {
    if (lp_.update_count() >= pivots_per_factorisation) refresh();
    const std::optional<VarId> leaving = choose_steepest();
    if (!leaving) return {.end = DualEnd::optimal};
    if (pivots >= limits.pivots) return {.end = DualEnd::out_of_pivots};
    if (pivots % pivots_per_objective == 0 && lp_.objective() > limits.objective)
      return {.end = DualEnd::cut_off};

    const TableauRow<double> row = tableau_.row(*leaving);
    const std::optional<Pivot> pivot = choose_stable_pivot(row);
    if (!pivot && lp_.update_count() == 0) {
      DualOutcome outcome{.end = DualEnd::infeasible};
      add_to_ray(row, outcome.ray);
      return outcome;
    }
    if (pivot && apply_stable_pivot(*pivot, row)) {
      count_pivot(*pivot);
    } else {
      refresh();
    }
  }
}

template DualOutcome DualSimplex<double>::solve_factored(const DualLimits&);

}  // namespace subtour
