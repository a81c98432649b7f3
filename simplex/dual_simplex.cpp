#include "simplex/dual_simplex.h"

#include <algorithm>
#include <limits>
#include <unordered_set>
#include <utility>

#include "core/hash.h"
#include "core/number.h"
#include "core/rational.h"
#include "core/tolerances.h"

namespace subtour {
namespace {

// Larger batches take fewer pivots, as the worst infeasibilities go first, but leave the cache.
constexpr std::int32_t batch_size = 256;
constexpr std::uint64_t stretch_length = 1024;

}  // namespace

template <class Number>
DualSimplex<Number>::DualSimplex(Lp<Number>& lp, const SimplexOptions& options, PivotCounts& counts)
    : lp_(lp),
      options_(options),
      counts_(counts),
      tableau_(lp),
      worklist_(batch_size),
      stall_(options, lp.basis().row_limit()),
      lexicographic_(lp) {}

template <class Number>
std::optional<Ray<Number>> DualSimplex<Number>::solve() {
  // A row that nothing can repair is set aside, so that one pricing serves all such rows.
  std::optional<Ray<Number>> ray;
  std::unordered_set<VarId> hopeless;
  list_infeasible();
  while (const std::optional<VarId> leaving = choose_leaving()) {
    if (hopeless.contains(*leaving)) continue;
    const TableauRow<Number> row = tableau_.row(*leaving);
    if (const std::optional<Pivot> pivot = choose_pivot(row)) {
      apply_pivot(*pivot, row);
      count_pivot(*pivot);
    } else {
      add_to_ray(row, ray);
      hopeless.insert(*leaving);
    }
  }
  return ray;
}

template <class Number>
inline double DualSimplex<Number>::urgency(VarId var) const {
  const Number excess = magnitude(lp_.excess(var));
  if (excess <= leeway<Number>(tolerance::feasibility)) return 0.0;
  return std::max(to_double(excess), std::numeric_limits<double>::min());
}

template <class Number>
bool DualSimplex<Number>::is_feasible() const {
  for (const RowId row : lp_.basis().row_ids()) {
    const VarId var = lp_.basis().owned_by(row);
    if (var != no_var && urgency(var) > 0.0) return false;
  }
  return true;
}

template <class Number>
void DualSimplex<Number>::list_infeasible() {
  const Basis& basis = lp_.basis();
  // By place, and at random within a stretch. Taken strictly in turn, a chain of cuts would grow
  // one ever larger knot.
  std::vector<std::pair<std::uint64_t, VarId>> found;
  for (const RowId row : basis.row_ids()) {
    const VarId var = basis.owned_by(row);
    if (var == no_var || urgency(var) == 0.0) continue;
    const bool is_city = basis.tree().is_city(row);
    const RowId place = is_city ? row : basis.column(basis.members(row).front()).front();
    const auto stretch = static_cast<std::uint64_t>(index_of(place)) / stretch_length;
    found.emplace_back(stretch << 32U | scramble(index_of(var)) >> 32U, var);
  }
  std::sort(found.begin(), found.end());
  for (const auto& [key, var] : found) worklist_.add_for_later(var);
}

template <class Number>
std::optional<VarId> DualSimplex<Number>::choose_leaving() {
  return worklist_.take([&](VarId var) { return urgency(var); });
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
  const Direction<Number> direction = tableau_.direction(pivot.moves);
  tableau_.move_point(direction, Number(1));
  for (const auto& flipped : pivot.moves.first(pivot.moves.size() - 1)) tableau_.flip(flipped.var);
  tableau_.exchange(row, bound, pivot.entering, pivot.entry);

  const auto list = [&](VarId var) {
    if (const double excess = urgency(var); excess > 0.0) worklist_.add_now(var, excess);
  };
  for (const auto& changed : direction.basic_changes) list(changed.var);
  list(pivot.entering);
}

template <class Number>
void DualSimplex<Number>::count_pivot(const Pivot& pivot) {
  ++counts_.dual;
  counts_.degenerate += pivot.degenerate ? 1 : 0;
  stall_.count(pivot.degenerate);
  if (options_.after_pivot) options_.after_pivot();
  if (counts_.dual % pivots_per_deadline_check == 0) options_.deadline.check();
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
  for (const VarId edge : edges) {
    if (lp_.gain(edge) <= Number(0)) continue;
    const VarEntry<Number> move{edge, Number(lp_.bounds(edge).upper - lp_.bounds(edge).lower)};
    tableau_.move_point(tableau_.direction({&move, 1}), Number(1));
    tableau_.flip(edge);
  }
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
