#include "simplex/general/dual_simplex.h"

#include <algorithm>
#include <cmath>

#include "core/hash.h"
#include "core/tolerances.h"

namespace subtour::general {
namespace {

constexpr double least_norm = 1e-6;
// In dual tolerances: how far rounding may have taken a reduced cost past zero.
constexpr double most_overshoot = 64;
// So many degenerate pivots in a row are a stall. Each doubles the perturbation, up to a limit.
constexpr std::int64_t longest_degenerate_run = 200;
constexpr int most_doublings = 12;

double width_of(const Interval& bounds) { return bounds.upper - bounds.lower; }

}  // namespace

Outcome DualSimplex::solve(const Limits& limits) {
  const auto refresh = [&] {
    lp_.refresh();
    start();
  };
  if (!lp_.has_factors()) lp_.refresh();
  allowed_excess_ = tolerance::factored_feasibility;
  start();
  degenerate_run_ = stalls_ = 0;
  for (std::int64_t turn = 0;; ++turn) {
    if (lp_.update_count() >= pivots_per_factorisation) refresh();
    const bool is_rough = turn >= options_.pivots_before_roughness && limits.roughness > 0.0;
    if (is_rough) allowed_excess_ = std::max(allowed_excess_, limits.roughness);
    const std::optional<VarId> leaving = choose_leaving();
    if (!leaving) return {is_rough ? End::rough : End::optimal};
    if (lp_.objective() > limits.objective) return {End::cut_off};
    if (turn >= limits.pivots) return {End::unfinished};

    row_.compute(lp_, *leaving);
    const std::optional<Pivot> pivot = choose_pivot();
    if (pivot && apply_pivot(*pivot)) {
      counts_.count_dual(pivot->degenerate);
      watch_for_stall(*pivot);
      if (options_.after_pivot) options_.after_pivot();
      options_.deadline.check();
    } else if (lp_.update_count() > 0) {
      refresh();
    } else {
      return pivot ? Outcome{End::unfinished} : Outcome{End::infeasible, ray()};
    }
  }
}

void DualSimplex::start() {
  const std::int32_t var_count = lp_.basis().size();
  is_suspect_.assign(var_count, 0);
  suspects_.clear();
  for (const VarId var : lp_.var_ids()) {
    if (!is_infeasible(var)) continue;
    suspects_.push_back(var);
    is_suspect_[var] = 1;
  }
  regain_dual_feasibility();
}

void DualSimplex::regain_dual_feasibility() {
  flips_.clear();
  for (const VarId var : lp_.var_ids()) {
    const double gain = lp_.gain(var);
    if (gain == 0.0) continue;
    const double width = width_of(lp_.bounds(var));
    if (gain > lp_.dual_tolerance() && width != infinity) {
      flips_.push_back({var, std::copysign(width, -lp_.reduced_cost(var))});
    } else {
      lp_.shift_cost(var, -lp_.reduced_cost(var));
    }
  }
  flip(flips_);
}

void DualSimplex::flip(SparseView<VarId> moves) {
  if (moves.empty()) return;
  spare_column_.compute(lp_, moves);
  lp_.move(spare_column_, 1.0);
  for (const auto& [var, amount] : moves) lp_.settle(var, amount > 0.0);
  note_changes(spare_column_.changes());
}

// Here and in choose_leaving only the count depends on a value, which spares a branch.
void DualSimplex::note_changes(SparseView<VarId> changes) {
  std::size_t count = suspects_.size();
  suspects_.resize(count + changes.size());
  for (const Entry<VarId>& change : changes) {
    const std::uint8_t is_suspect = is_infeasible(change.id) ? 1 : 0;
    const std::uint8_t was_suspect = is_suspect_[change.id];
    suspects_[count] = change.id;
    count += is_suspect & ~was_suspect;
    is_suspect_[change.id] = was_suspect | is_suspect;
  }
  suspects_.resize(count);
}

std::optional<VarId> DualSimplex::choose_leaving() {
  std::size_t count = 0;
  for (const VarId var : suspects_) {
    const std::uint8_t stays = is_infeasible(var) ? 1 : 0;
    is_suspect_[var] = stays;
    suspects_[count] = var;
    count += stays;
  }
  suspects_.resize(count);
  if (suspects_.empty()) return std::nullopt;

  VarId best = suspects_.front();
  double steepest = 0.0;
  for (const VarId var : suspects_) {
    const double excess = lp_.excess(var);
    const double norm = lp_.norm(var) + least_norm;
    if (excess * excess > steepest * norm) {
      steepest = excess * excess / norm;
      best = var;
    }
  }
  return best;
}

// The variables that can bring the row's own toward its bound, each with the dual step at which
// its reduced cost reaches zero. No step goes past one that could make up the shortfall alone, so
// most of those beyond that *horizon* are left out.
auto DualSimplex::list_breakpoints(double side, double shortfall) -> std::span<Breakpoint> {
  const double leeway = lp_.dual_tolerance();
  double horizon = infinity;
  breakpoints_.clear();
  for (const auto& [var, entry] : row_.entries()) {
    const double size = std::abs(entry);
    const double reduced_cost = lp_.reduced_cost(var);
    if (std::abs(reduced_cost) > horizon * size + most_overshoot * leeway) continue;
    if (!can_enter(lp_.state(var), side * entry) || size <= tolerance::pivot) continue;
    const double ratio = reduced_cost / (side * entry);
    breakpoints_.push_back({ratio, var, side * entry});
    if (width_of(lp_.bounds(var)) * size >= shortfall)
      horizon = std::min(horizon, std::max(ratio, 0.0) + leeway / size);
  }
  std::erase_if(breakpoints_, [&](const Breakpoint& point) { return point.ratio > horizon; });
  return breakpoints_;
}

// Passes breakpoints in groups of nearly equal ratio. A group that cannot make up the shortfall
// even at its other bounds goes there. Nothing if all together cannot.
auto DualSimplex::choose_pivot() -> std::optional<Pivot> {
  const double excess = lp_.excess(row_.basic());
  const double side = excess > 0.0 ? 1.0 : -1.0;
  const double leeway = lp_.dual_tolerance();
  double shortfall = std::abs(excess);
  flips_.clear();
  for (std::span<Breakpoint> left = list_breakpoints(side, shortfall); !left.empty();) {
    double reach = infinity;
    for (const Breakpoint& point : left) {
      if (point.ratio < reach)
        reach = std::min(reach, std::max(point.ratio, 0.0) + leeway / std::abs(point.entry));
    }
    const auto first = std::partition(left.begin(), left.end(),
                                      [&](const Breakpoint& point) { return point.ratio > reach; });
    const std::span<const Breakpoint> group(first, left.end());
    left = left.first(left.size() - group.size());
    double most = 0.0;
    for (const Breakpoint& point : group)
      most += width_of(lp_.bounds(point.var)) * std::abs(point.entry);
    if (most >= shortfall - tolerance::factored_feasibility / 2) {
      const Breakpoint& last = *std::ranges::max_element(
          group, {}, [](const Breakpoint& point) { return std::abs(point.entry); });
      return Pivot{.entering = last.var,
                   .entry = side * last.entry,
                   .degenerate = last.ratio <= leeway,
                   .flips = flips_};
    }
    shortfall -= most;
    for (const Breakpoint& point : group)
      flips_.push_back({point.var, std::copysign(width_of(lp_.bounds(point.var)), point.entry)});
  }
  return std::nullopt;
}

// False if the row and the column disagree on the pivot, which is then left undone. With fresh
// factors a rough agreement must do.
bool DualSimplex::apply_pivot(const Pivot& pivot) {
  const VarId leaving = row_.basic();
  column_.compute(lp_, pivot.entering);
  const double entry = -column_.change_of(leaving);
  const bool is_close = std::abs(entry - pivot.entry) < std::abs(pivot.entry) / 2;
  if (lp_.update_count() > 0 ? !agree_on_pivot(pivot.entry, entry) : !is_close) return false;

  const bool at_upper = lp_.excess(leaving) > 0.0;
  const double bound = at_upper ? lp_.bounds(leaving).upper : lp_.bounds(leaving).lower;
  flip(pivot.flips);
  if (lp_.gain(pivot.entering) > 0.0)
    lp_.shift_cost(pivot.entering, -lp_.reduced_cost(pivot.entering));
  lp_.move(column_, (lp_.value(leaving) - bound) / entry);
  lp_.exchange(row_, column_, entry, at_upper);
  note_changes(column_.changes());
  note_changes(column_.moves());
  return true;
}

void DualSimplex::watch_for_stall(const Pivot& pivot) {
  degenerate_run_ = pivot.degenerate ? degenerate_run_ + 1 : 0;
  if (degenerate_run_ < longest_degenerate_run) return;
  degenerate_run_ = 0;
  const double size = std::ldexp(tolerance::perturbation * options_.typical_cost,
                                 std::min(stalls_++, most_doublings));
  perturb(lp_.var_ids(), std::max(size, 16 * lp_.dual_tolerance()));
}

void DualSimplex::perturb() {
  perturb(IdRange<VarId>(lp_.column_count()), tolerance::perturbation * options_.typical_cost);
}

void DualSimplex::perturb(IdRange<VarId> vars, double size) {
  for (const VarId var : vars) {
    const State state = lp_.state(var);
    if (state != State::at_lower && state != State::at_upper) continue;
    const double shift = size * (0.5 + random_fraction(draws_++));
    lp_.shift_cost(var, state == State::at_lower ? shift : -shift);
  }
}

IdVector<RowId, double> DualSimplex::ray() const {
  IdVector<RowId, double> ray(lp_.row_count(), 0.0);
  const double side = lp_.excess(row_.basic()) > 0.0 ? 1.0 : -1.0;
  for (const auto& [row, multiplier] : row_.multipliers()) ray[row] = side * multiplier;
  return ray;
}

}  // namespace subtour::general
