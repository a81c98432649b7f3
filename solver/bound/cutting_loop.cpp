#include "solver/bound/cutting_loop.h"

#include <algorithm>
#include <utility>

#include "core/rational.h"
#include "core/tolerances.h"
#include "simplex/nested/primal_simplex.h"
#include "solver/bound/degree_lp.h"
#include "solver/bound/factored_dual.h"
#include "solver/pricing/pricing.h"

namespace subtour {
namespace {

// The large sets that are violated early are accidents: they have long boundaries, and the next
// round replaces them. So new sets are limited in size, less in each round.
constexpr std::int64_t first_size_limit = 32;
constexpr std::int64_t first_split_size_limit = 128;
constexpr std::int64_t size_limit_growth = 2;

// While cuts are still coming, edges are priced now and then, and only clear gains count.
constexpr std::int32_t rounds_per_pricing = 3;
constexpr std::int32_t cities_per_few_edges = 500;  // After finding few, it waits longer.
constexpr double clear_gain = 0.01;                 // Of a typical cost.

// Knots of a directed problem that have begun to grow will soon hold most of the basis.
constexpr KnotBudget directed_budget{.each = 0, .more = 1};
constexpr std::int64_t least_factored_pivots = 12;  // Copying the LP for fewer does not pay.

std::int32_t count_tight_cuts(const Basis& basis) {
  const std::vector<RowId> cuts = basis.tree().cuts();
  const auto is_tight = [&](RowId cut) { return !basis.is_basic(basis.slack(cut)); };
  return static_cast<std::int32_t>(std::count_if(cuts.begin(), cuts.end(), is_tight));
}

}  // namespace

template <class Number>
CuttingLoop<Number>::CuttingLoop(const Problem& problem, Lp<Number>& lp,
                                 const SimplexOptions& options, Statistics& statistics,
                                 PhaseListener listener)
    : problem_(problem),
      lp_(lp),
      options_(options),
      statistics_(statistics),
      listener_(std::move(listener)),
      dual_(lp, options, statistics.pivots),
      size_limit_(problem.is_split ? first_split_size_limit : first_size_limit) {
  if constexpr (!is_exact<Number>) {
    typical_cost_ = typical_deciding_cost(lp);
    dual_.set_budget(
        options.knot_budget.value_or(problem.is_split ? directed_budget : KnotBudget()));
  }
}

template <class Number>
bool CuttingLoop<Number>::recover() {
  if (!dual_.is_feasible()) {
    dual_.shift_gains_away();
    if (!reoptimise()) return false;
  }
  finish_on_true_costs();
  return true;
}

template <class Number>
std::optional<double> CuttingLoop<Number>::run(const NestedCuts& first_cuts,
                                               const GraphSeparator<Number>& separator) {
  perturb();
  std::vector<RowId> cities;
  for (const CityId city : problem_.degrees.ids()) cities.push_back(row_of(city));
  add_cuts(cities, first_cuts);

  std::int32_t pricing_gap = rounds_per_pricing;
  std::int32_t last_priced = statistics_.rounds;
  while (reoptimise()) {
    if (separator) dual_.remove_slack_cuts();
    statistics_.tight_cuts =
        separator ? lp_.basis().tree().cut_count() : count_tight_cuts(lp_.basis());
    if (statistics_.rounds - last_priced >= pricing_gap) {
      if (!price_for_clear_gains()) pricing_gap += pricing_gap / 2;
      last_priced = statistics_.rounds;
    } else if (!(separator && add_violated_cuts(separator)) && finish_on_true_costs()) {
      const Stopwatch watch = enter(Phase::pricing, statistics_.seconds.pricing);
      const Pricing pricing = price(problem_, lp_, options_.deadline);
      if (pricing.edges.empty()) return pricing.lower_bound;
      perturb();
      add_priced_edges(pricing.edges);
      last_priced = statistics_.rounds;
    }
  }
  return std::nullopt;
}

// False if the problem is infeasible.
template <class Number>
bool CuttingLoop<Number>::reoptimise() {
  const Stopwatch watch = enter(Phase::dual, statistics_.seconds.dual);
  for (bool is_refreshed = false; const std::optional<Ray<Number>> ray = make_dual_pivots();) {
    const auto [edges, is_infeasible] = price_ray(problem_, lp_, *ray, options_.deadline);
    if (is_infeasible) return false;
    if (edges.empty()) {
      if (std::exchange(is_refreshed, true)) throw FalseRay();
      lp_.refresh();
    }
    add_priced_edges(edges);
  }
  return true;
}

// While the nested method finds its knots too dear, the general one pivots in its place.
template <class Number>
std::optional<Ray<Number>> CuttingLoop<Number>::make_dual_pivots() {
  for (;;) {
    if (!dual_.has_given_up()) {
      std::optional<Ray<Number>> ray = dual_.solve();
      if (ray || !dual_.has_given_up()) return ray;
    }
    if (dual_.is_feasible()) return std::nullopt;
    if constexpr (!is_exact<Number>) {
      FactoredOutcome outcome = solve_with_factors(
          lp_, {.typical_cost = typical_cost_, .deadline = options_.deadline}, statistics_.pivots);
      dual_.forget_anchor();
      if (outcome.pivots_kept < least_factored_pivots) dual_.try_again();
      if (outcome.ray) return std::move(outcome.ray);
    }
  }
}

// False only if no set is violated.
template <class Number>
bool CuttingLoop<Number>::add_violated_cuts(const GraphSeparator<Number>& separator) {
  const Stopwatch watch = enter(Phase::separation, statistics_.seconds.separation);
  // Rounding errors can show a separator cuts that the LP meets as it stands. It would find those
  // for ever, so the errors are removed; and what is still found then is within the tolerances.
  const std::int64_t pivots = statistics_.pivots.primal + statistics_.pivots.dual;
  idle_rounds_ = std::exchange(pivots_at_cuts_, -1) == pivots ? idle_rounds_ + 1 : 0;
  if (idle_rounds_ > 1) return false;
  if (idle_rounds_ == 1) {
    lp_.refresh();
    size_limit_ = no_size_limit;
  }
  for (;;) {
    const auto limit =
        static_cast<std::int32_t>(std::min<std::int64_t>(size_limit_, no_size_limit));
    const std::vector<FoundCuts> found = surfaces_.search(lp_, [&](SurfaceGraph<Number> graph) {
      options_.deadline.check();
      return separator(std::move(graph), limit, statistics_.rounds);
    });
    size_limit_ = found.empty() ? no_size_limit : size_limit_growth * limit;
    for (const auto& [rows, cuts] : found) add_cuts(rows, cuts);
    statistics_.rounds += found.empty() ? 0 : 1;
    if (!found.empty()) pivots_at_cuts_ = pivots;
    if (!found.empty() || surfaces_.all_clear()) return !found.empty();
  }
}

// Point i of the cuts is the node rows[i] of the tree.
template <class Number>
void CuttingLoop<Number>::add_cuts(std::span<const RowId> rows, const NestedCuts& cuts) {
  std::vector<RowId> added;
  std::vector<RowId> siblings;
  for (std::int32_t cut = 0; cut < cuts.size(); ++cut) {
    options_.deadline.check();
    siblings.clear();
    for (const std::int32_t part : cuts.parts(cut)) {
      siblings.push_back(part < count_of(rows) ? rows[part] : added[part - rows.size()]);
    }
    added.push_back(lp_.add_cut(siblings));
    ++statistics_.cuts[static_cast<std::size_t>(cuts.source(cut))];
  }
}

// True if it adds more than a few edges.
template <class Number>
bool CuttingLoop<Number>::price_for_clear_gains() {
  std::vector<Edge> edges;
  if constexpr (!is_exact<Number>) {
    const Stopwatch watch = enter(Phase::pricing, statistics_.seconds.pricing);
    edges = price_roughly(problem_, lp_, clear_gain * typical_cost_, options_.deadline);
    add_priced_edges(edges);
  }
  return count_of(edges) > problem_.degrees.size() / cities_per_few_edges;
}

template <class Number>
void CuttingLoop<Number>::add_priced_edges(const std::vector<Edge>& edges) {
  if (edges.empty()) return;
  pivots_at_cuts_ = -1;  // The point may move without a pivot.
  const IdRange<VarId> added = add_edges(problem_, edges, lp_);
  dual_.admit_edges(added);
  if (perturbation_ > 0.0) dual_.perturb(added, perturbation_);
}

// Done at the start and after new edges, so only finitely often: in the end the lexicographic rule
// has the last word.
template <class Number>
void CuttingLoop<Number>::perturb() {
  if (is_exact<Number> || options_.rule == PivotRule::lexicographic) return;
  // The shifts can add up along a chain of cuts, and must stay well below a clear gain.
  const double most = clear_gain / 10 / lp_.basis().city_count();
  perturbation_ = std::min(tolerance::perturbation, most) * typical_cost_;
  dual_.perturb(lp_.basis().var_ids(), perturbation_);
}

// Without the perturbation a cut may have a negative dual, which only primal pivots mend. True if
// the basis was optimal as it stood.
template <class Number>
bool CuttingLoop<Number>::finish_on_true_costs() {
  const Stopwatch watch(statistics_.seconds.primal);
  perturbation_ = 0.0;
  lp_.restore_true_costs();
  const std::int64_t before = statistics_.pivots.primal;
  PrimalSimplex<Number>(lp_, options_, statistics_.pivots).solve();
  if (statistics_.pivots.primal != before) dual_.forget_anchor();
  return statistics_.pivots.primal == before && dual_.is_feasible();
}

template <class Number>
Stopwatch CuttingLoop<Number>::enter(Phase phase, double& seconds) {
  options_.deadline.check();
  listener_(phase);
  return Stopwatch(seconds);
}

template class CuttingLoop<double>;
template class CuttingLoop<Rational>;

}  // namespace subtour
