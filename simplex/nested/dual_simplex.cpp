#include "simplex/nested/dual_simplex.h"

#include <algorithm>
#include <limits>
#include <unordered_set>
#include <utility>

#include "core/hash.h"
#include "core/number.h"
#include "core/parallel.h"
#include "core/rational.h"
#include "core/tolerances.h"

namespace subtour {
namespace {

// Larger batches take fewer pivots, as the worst infeasibilities go first, but leave the cache.
constexpr std::int32_t batch_size = 256;
constexpr std::uint64_t stretch_length = 1024;
constexpr std::int32_t rows_per_task = 1 << 14;

// While values lag, a direction gets so many steps, except one now and then that shows whether
// directions are still long.
constexpr std::int32_t lazy_steps = 20;
constexpr std::int64_t directions_per_sample = 64;
constexpr double directions_in_mean = 200;
// Values also catch up once false alarms have cost so many times what that did last.
constexpr std::int64_t waste_per_catch_up = 3;
constexpr std::int64_t least_catch_up = 200;

}  // namespace

template <class Number>
DualSimplex<Number>::DualSimplex(Lp<Number>& lp, const SimplexOptions& options, PivotCounts& counts)
    : lp_(lp),
      options_(options),
      counts_(counts),
      tableau_(lp, options.deadline),
      worklist_(batch_size),
      stall_(options, lp.basis().row_limit()),
      lexicographic_(lp) {}

template <class Number>
std::optional<Ray<Number>> DualSimplex<Number>::solve() {
  std::optional<Ray<Number>> ray;
  const std::int32_t regions = options_.regions.value_or(region_count(lp_.basis().city_count()));
  repair(repair_regions(find_infeasible(), regions), ray);
  return ray;
}

template <class Number>
bool DualSimplex<Number>::takes_shortcuts() const {
  return !is_exact<Number> && !options_.after_pivot && !stall_.wants_lexicographic();
}

template <class Number>
void DualSimplex<Number>::repair(std::span<const VarId> infeasible,
                                 std::optional<Ray<Number>>& ray) {
  // A row that nothing can repair is set aside, so that one pricing serves all such rows.
  std::unordered_set<VarId> hopeless;
  for (const VarId var : infeasible) worklist_.add_for_later(var);
  while (const std::optional<VarId> leaving =
             options_.outside_first ? choose_outermost() : choose_leaving()) {
    if (hopeless.contains(*leaving)) continue;
    if (has_given_up()) {
      if (!fence_.is_open()) set_aside_.push_back(*leaving);
      continue;
    }
    const std::optional<TableauRow<Number>> row = confirm_leaving(*leaving);
    if (!row) continue;
    if (const std::optional<Pivot> pivot = choose_pivot(*row)) {
      apply_pivot(*pivot, *row);
      count_pivot(*pivot);
    } else if (fence_.is_open()) {
      add_to_ray(*row, ray);
      hopeless.insert(*leaving);
    } else {
      set_aside_.push_back(*leaving);
    }
  }
}

template <class Number>
inline double DualSimplex<Number>::urgency(VarId var) const {
  const Number excess = magnitude(lp_.excess(var));
  if (excess <= leeway<Number>(tolerance::feasibility)) return 0.0;
  return std::max(to_double(excess), std::numeric_limits<double>::min());
}

template <class Number>
inline void DualSimplex<Number>::list_if_infeasible(VarId var) {
  if (const double excess = urgency(var); excess > 0.0) worklist_.add_now(var, excess);
}

template <class Number>
bool DualSimplex<Number>::is_feasible() const {
  return find_infeasible().empty();
}

// By place, and at random within a stretch. Taken strictly in turn, a chain of cuts would grow one
// ever larger knot.
template <class Number>
std::vector<VarId> DualSimplex<Number>::find_infeasible() const {
  const Basis& basis = lp_.basis();
  auto found = gather_chunks<std::pair<std::uint64_t, VarId>>(
      basis.row_limit(), rows_per_task, [&](const Chunk& chunk, auto& list) {
        for (const RowId row : IdRange<RowId>(chunk.first, chunk.last)) {
          const VarId var = basis.owned_by(row);
          if (var == no_var || urgency(var) == 0.0) continue;
          const auto stretch = static_cast<std::uint64_t>(basis.place(row)) / stretch_length;
          list.emplace_back(stretch << 32U | scramble(index_of(var)) >> 32U, var);
        }
      });
  std::sort(found.begin(), found.end());
  std::vector<VarId> vars;
  vars.reserve(found.size());
  for (const auto& [key, var] : found) vars.push_back(var);
  return vars;
}

template <class Number>
void DualSimplex<Number>::catch_up() {
  const auto changes = tableau_.catch_up();
  for (const auto& changed : changes) list_if_infeasible(changed.var);
  patience_ = waste_per_catch_up * std::max<std::int64_t>(count_of(changes), least_catch_up);
  caught_up_at_ = counts_.dual;
}

// A variable whose stored value is infeasible.
template <class Number>
std::optional<VarId> DualSimplex<Number>::choose_leaving() {
  const auto take = [&] { return worklist_.take([&](VarId var) { return urgency(var); }); };
  // Behind a fence a rest may remain, and only new pivots make another try worth it.
  const bool can_catch_up =
      tableau_.values_lag() && (fence_.is_open() || caught_up_at_ != counts_.dual);
  if (!can_catch_up) return take();
  if (const std::optional<VarId> var = patience_ >= 0 ? take() : std::nullopt) return var;
  catch_up();
  return take();
}

// The pivots outside a blossom decide where it is entered, and only then is its inside worth
// mending. In that order each blossom stays a small knot of its own, as in Edmonds's algorithm.
template <class Number>
std::optional<VarId> DualSimplex<Number>::choose_outermost() {
  while (const std::optional<VarId> var = choose_leaving()) {
    const RowId cut = lp_.basis().tight_cut_around(*var);
    if (cut == no_row) return var;
    enclosed_.emplace(lp_.basis().tree().size(cut), *var);
  }
  while (!enclosed_.empty()) {
    const VarId var = enclosed_.top().second;
    enclosed_.pop();
    if (urgency(var) > 0.0) return var;
  }
  return std::nullopt;
}

// Its row, if its true value is infeasible too and the pivot can be made here.
template <class Number>
std::optional<TableauRow<Number>> DualSimplex<Number>::confirm_leaving(VarId var) {
  const auto multipliers = tableau_.multipliers(var);
  if (!multipliers || (!fence_.is_open() && stall_.wants_lexicographic())) {
    set_aside_.push_back(var);
    return std::nullopt;
  }
  if (tableau_.values_lag()) tableau_.catch_up(var, *multipliers);
  if (urgency(var) > 0.0) return tableau_.row(var, *multipliers);
  patience_ -= count_of(*multipliers);
  return std::nullopt;
}

template <class Number>
auto DualSimplex<Number>::choose_pivot(const TableauRow<Number>& row) -> std::optional<Pivot> {
  const Number excess = lp_.excess(row.basic);
  const int side = excess > Number(0) ? 1 : -1;
  const std::span<Breakpoint> breakpoints = list_breakpoints(row, side);
  Number shortfall = magnitude(excess);
  moves_.clear();
  const std::optional<Breakpoint> last = stall_.wants_lexicographic()
                                             ? first_breakpoint(breakpoints)
                                             : pass_breakpoints(breakpoints, shortfall);
  if (!last) return std::nullopt;
  moves_.push_back({last->var, shortfall / last->entry});
  return Pivot{.entering = last->var,
               .entry = Number(side) * last->entry,
               .degenerate = last->ratio <= lp_.dual_tolerance(),
               .moves = moves_};
}

// The variables that can bring the row's own toward its bound, each with the dual step at which
// its reduced cost reaches zero.
template <class Number>
auto DualSimplex<Number>::list_breakpoints(const TableauRow<Number>& row, int side)
    -> std::span<Breakpoint> {
  if (breakpoints_.size() < row.entries.size()) breakpoints_.resize(2 * row.entries.size());
  std::size_t count = 0;
  for (const auto& [var, entry] : row.entries) {
    Breakpoint& next = breakpoints_[count];
    next.var = var;
    next.entry = Number(side) * entry;
    const Number help = Number(free_direction(lp_.basis().state(var))) * next.entry;
    count += help > leeway<Number>(tolerance::pivot) ? 1 : 0;
  }
  const std::span<Breakpoint> listed(breakpoints_.data(), count);
  for (Breakpoint& point : listed) point.ratio = lp_.reduced_cost(point.var) / point.entry;
  return listed;
}

// The bound-flipping ratio test. A variable that cannot make up the shortfall even at its other
// bound goes there, and the duals move on past it.
template <class Number>
auto DualSimplex<Number>::pass_breakpoints(std::span<Breakpoint> breakpoints, Number& shortfall)
    -> std::optional<Breakpoint> {
  while (!breakpoints.empty()) {
    Breakpoint& next =
        *std::min_element(breakpoints.begin(), breakpoints.end(),
                          [](const auto& a, const auto& b) { return a.ratio < b.ratio; });
    const Bounds bounds = lp_.bounds(next.var);
    const Number range(bounds.upper - bounds.lower);
    const Number most = range * magnitude(next.entry);
    if (most >= shortfall - leeway<Number>(tolerance::feasibility) / Number(2)) return next;
    shortfall -= most;
    moves_.push_back({next.var, next.entry > Number(0) ? range : -range});
    next = breakpoints.back();
    breakpoints = breakpoints.first(breakpoints.size() - 1);
  }
  return std::nullopt;
}

// The plain ratio test, with ties settled by the lexicographic rule.
template <class Number>
auto DualSimplex<Number>::first_breakpoint(std::span<const Breakpoint> breakpoints)
    -> std::optional<Breakpoint> {
  if (breakpoints.empty()) return std::nullopt;
  Number least = breakpoints.front().ratio;
  for (const Breakpoint& point : breakpoints) least = std::min(least, point.ratio);
  std::vector<VarEntry<Number>> tied;
  for (const Breakpoint& point : breakpoints) {
    if (point.ratio <= least + lp_.dual_tolerance()) tied.push_back({point.var, point.entry});
  }
  const VarId first = tied.size() == 1 ? tied.front().var : lexicographic_.choose_entering(tied);
  return *std::find_if(breakpoints.begin(), breakpoints.end(),
                       [&](const Breakpoint& point) { return point.var == first; });
}

template <class Number>
void DualSimplex<Number>::apply_pivot(const Pivot& pivot, const TableauRow<Number>& row) {
  if (stall_.wants_lexicographic()) {
    lexicographic_.note(pivot.entering);
    lexicographic_.note(row.basic);
  } else {
    lexicographic_.anchor();
  }
  const VarState bound =
      lp_.excess(row.basic) > Number(0) ? VarState::at_upper : VarState::at_lower;
  const bool is_lazy = direction_length_ > options_.long_direction && takes_shortcuts() &&
                       ++directions_ % directions_per_sample != 0;
  const auto changes = tableau_.move_lazily(
      pivot.moves, is_lazy ? std::clamp(options_.long_direction, 1, lazy_steps) : no_step_limit);
  if (!is_lazy) direction_length_ += (count_of(changes) - direction_length_) / directions_in_mean;
  for (const auto& flipped : pivot.moves.first(pivot.moves.size() - 1)) tableau_.flip(flipped.var);
  tableau_.exchange(row, bound, pivot.entering, pivot.entry);

  for (const auto& changed : changes) list_if_infeasible(changed.var);
  list_if_infeasible(pivot.entering);
}

template <class Number>
void DualSimplex<Number>::count_pivot(const Pivot& pivot) {
  counts_.count_dual(pivot.degenerate);
  stall_.count(pivot.degenerate);
  if (budget_ && takes_shortcuts()) {
    const std::int64_t allowance = budget_->each * std::int64_t{lp_.basis().row_limit()};
    overwork_ = std::max<std::int64_t>(0, overwork_ + tableau_.take_knot_work() - allowance);
  }
  if (options_.after_pivot) options_.after_pivot();
  options_.deadline.check();
}

template <class Number>
void DualSimplex<Number>::add_to_ray(const TableauRow<Number>& row,
                                     std::optional<Ray<Number>>& ray) const {
  if (!ray) ray.emplace(lp_.basis().row_limit(), Number(0));
  const Number side(lp_.excess(row.basic) > Number(0) ? 1 : -1);
  for (const auto& [at, multiplier] : row.multipliers) (*ray)[at] += side * multiplier;
}

template <class Number>
void DualSimplex<Number>::remove_slack_cuts() {
  const Basis& basis = lp_.basis();
  std::vector<RowId> cuts = basis.tree().cuts();
  std::erase_if(cuts, [&](RowId cut) { return !basis.is_basic(basis.slack(cut)); });
  for (const RowId cut : cuts) lexicographic_.note_removal(cut);
  lp_.remove_cuts(cuts);
}

template <class Number>
void DualSimplex<Number>::admit_edges(IdRange<VarId> edges) {
  lexicographic_.anchor();
  const auto raise = [&] {
    tableau_.move_lazily(moves_, no_step_limit);
    for (const VarEntry<Number>& move : moves_) tableau_.flip(move.var);
    moves_.clear();
  };
  moves_.clear();
  for (const VarId edge : edges) {
    if (lp_.gain(edge) <= Number(0)) continue;
    moves_.push_back({edge, Number(lp_.bounds(edge).upper - lp_.bounds(edge).lower)});
    if (!has_given_up()) raise();  // A large knot is eliminated once for all of them.
  }
  if (!moves_.empty()) raise();
  tableau_.take_knot_work();
}

template <class Number>
void DualSimplex<Number>::shift_gains_away() {
  for (const VarId var : lp_.basis().var_ids()) {
    // Costs are doubles, so a shift may be lost in rounding until it has grown.
    double shift = std::max(to_double(lp_.gain(var)), std::numeric_limits<double>::min());
    while (lp_.gain(var) > Number(0)) {
      shift *= 2;
      lp_.shift_cost(var, free_direction(lp_.basis().state(var)) * shift);
    }
  }
}

template <class Number>
void DualSimplex<Number>::perturb(IdRange<VarId> vars, double size) {
  for (const VarId var : vars) {
    const int direction = free_direction(lp_.basis().state(var));
    if (direction == 0 || !lp_.basis().is_edge(var)) continue;
    lp_.shift_cost(var, direction * size * (0.5 + random_fraction(index_of(var))));
  }
}

template class DualSimplex<double>;
template class DualSimplex<Rational>;

}  // namespace subtour
