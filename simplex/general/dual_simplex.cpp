#include "simplex/general/dual_simplex.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/hash.h"
#include "core/tolerances.h"
#include "simplex/factors/in_groups.h"

namespace subtour::general {
namespace {

constexpr double least_norm = 1e-6;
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
  start();
  degenerate_run_ = stalls_ = 0;
  for (std::int64_t turn = 0;; ++turn) {
    if (lp_.update_count() >= pivots_per_factorisation) refresh();
    const std::optional<VarId> leaving = choose_leaving();
    if (!leaving) return {End::optimal};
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
  products_.resize(var_count, 0.0);
  is_suspect_.assign(var_count, 0);
  suspects_.clear();
  for (const VarId var : lp_.var_ids()) {
    if (std::abs(lp_.excess(var)) <= tolerance::factored_feasibility) continue;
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

void DualSimplex::note_changes(SparseView<VarId> changes) {
  for (const Entry<VarId>& change : changes) {
    const VarId var = change.id;
    if (is_suspect_[var] != 0 || std::abs(lp_.excess(var)) <= tolerance::factored_feasibility)
      continue;
    suspects_.push_back(var);
    is_suspect_[var] = 1;
  }
}

// A norm is computed when its variable is first infeasible, and updated from then on.
std::optional<VarId> DualSimplex::choose_leaving() {
  std::optional<VarId> best;
  double steepest = 0.0;
  std::erase_if(suspects_, [&](VarId var) {
    const double excess = lp_.excess(var);
    if (std::abs(excess) <= tolerance::factored_feasibility) {
      is_suspect_[var] = 0;
      return true;
    }
    double& norm = lp_.norm(var);
    if (norm == 0.0) {
      options_.deadline.check();
      row_.compute_multipliers(lp_, var);
      norm = std::max(squared_length(row_.multipliers()), least_norm);
    }
    if (!best || excess * excess > steepest * norm) {
      steepest = excess * excess / norm;
      best = var;
    }
    return false;
  });
  return best;
}

// The variables that can bring the row's own toward its bound, each with the dual step at which
// its reduced cost reaches zero.
auto DualSimplex::list_breakpoints(double side) -> std::span<Breakpoint> {
  const SparseView<VarId> entries = row_.entries();
  if (breakpoints_.size() <= entries.size()) breakpoints_.resize(2 * entries.size() + 1);
  std::size_t count = 0;
  const auto read = [&](std::size_t at) {
    const auto [var, entry] = entries[at];
    const unsigned counts = (can_enter(lp_.state(var), side * entry) ? 1U : 0U) &
                            (std::abs(entry) > tolerance::pivot ? 1U : 0U);
    return std::tuple(var, side * entry, counts);
  };
  in_groups(entries.size(), read, [&](const auto& next) {
    const auto [var, entry, counts] = next;
    breakpoints_[count].var = var;
    breakpoints_[count].entry = entry;
    count += counts;
  });
  const std::span<Breakpoint> listed(breakpoints_.data(), count);
  for (Breakpoint& point : listed) point.ratio = lp_.reduced_cost(point.var) / point.entry;
  return listed;
}

// Passes breakpoints in groups of nearly equal ratio. A group that cannot make up the shortfall
// even at its other bounds goes there. Nothing if all together cannot.
auto DualSimplex::choose_pivot() -> std::optional<Pivot> {
  const double excess = lp_.excess(row_.basic());
  const double side = excess > 0.0 ? 1.0 : -1.0;
  const double leeway = lp_.dual_tolerance();
  double shortfall = std::abs(excess);
  flips_.clear();
  for (std::span<Breakpoint> left = list_breakpoints(side); !left.empty();) {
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
  update_norms(pivot);
  if (lp_.gain(pivot.entering) > 0.0)
    lp_.shift_cost(pivot.entering, -lp_.reduced_cost(pivot.entering));
  lp_.move(column_, (lp_.value(leaving) - bound) / entry);
  lp_.exchange(row_, column_, entry, at_upper);
  note_changes(column_.changes());
  note_changes(column_.moves());
  return true;
}

void DualSimplex::update_norms(const Pivot& pivot) {
  const double norm = squared_length(row_.multipliers());
  // These changes are minus the products of the rows of the inverse with the pivot's.
  spare_column_.compute(lp_, row_.multipliers());
  for (const auto& [var, change] : spare_column_.changes()) products_[var] = -change;
  for (const auto& [var, change] : column_.changes()) {
    double& other = lp_.norm(var);
    const double ratio = change / pivot.entry;
    const double updated = other + ratio * (ratio * norm + 2.0 * products_[var]);
    other = other == 0.0 ? 0.0 : std::max(updated, least_norm);
  }
  for (const Entry<VarId>& change : spare_column_.changes()) products_[change.id] = 0.0;
  lp_.norm(pivot.entering) = std::max(norm / (pivot.entry * pivot.entry), least_norm);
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
