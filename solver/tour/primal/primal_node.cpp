#include "solver/tour/primal/primal_node.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/hash.h"
#include "solver/cuts/cut_prices.h"
#include "solver/tour/primal/primal_rounds.h"
#include "solver/tour/primal/tour_basis.h"
#include "solver/tour/search/fixing.h"

namespace subtour {
namespace {

constexpr std::int32_t root_rounds_per_city = 10;
constexpr std::int32_t root_gomory_rounds = 50;
constexpr PrimalPlan branch_plan{.most_rounds = 50, .most_gomory_rounds = 5};
constexpr std::int64_t kicks_per_city = 2;

// Only near a point, since the basis is not yet feasible for the node's own branching.
Support support_within_bounds(const CutLp& lp) {
  std::vector<CityPair> ends;
  std::vector<double> values;
  for (const VarId column : lp.columns()) {
    const auto [lower, upper] = lp.lp().bounds(column);
    const double value = std::clamp<double>(lp.lp().value(column), lower, upper);
    if (value <= 0.0) continue;
    ends.push_back(lp.lp().basis().ends(column));
    values.push_back(value);
  }
  return {Incidence(lp.graph().city_count(), std::move(ends)), std::move(values)};
}

}  // namespace

double PrimalNode::run(CutLp& lp) {
  std::optional<Start> start = start_at(lp, incumbent_.cycle());
  if (!start && !is_root_ && shortest_tried_ == forbidden) {
    const Effort descent{.deadline = lp.context().simplex.deadline};
    const Cycle joined = heuristic_.follow(support_within_bounds(lp));
    start = start_at(lp, heuristic_.improve(joined, descent));
    if (!start) start = start_at(lp, joined);
  }
  double bound = -forbidden;
  for (; start; start = start_at(lp, incumbent_.cycle())) {
    bound = std::max(bound, run_from(std::move(*start), lp));
    if (bound > incumbent_.standing().cutoff || incumbent_.is_good_enough()) break;
  }
  return bound;
}

auto PrimalNode::start_at(const CutLp& lp, Cycle tour) const -> std::optional<Start> {
  if (tour.empty() || length_of(lp.context().problem, tour) >= shortest_tried_) return std::nullopt;
  std::optional<LpState> state =
      state_for_tour(lp.context(), lp.state([](VarId) { return true; }), tour);
  if (!state) return std::nullopt;
  return Start{std::move(tour), std::move(*state)};
}

double PrimalNode::run_from(Start start, CutLp& lp) {
  CutContext& context = lp.context();
  const std::int32_t city_count = lp.graph().city_count();
  incumbent_.offer(start.tour);
  // Besides making pricing cheap, a reserve admits the rounded cuts.
  if (is_root_) eliminate_edges(CutPrices(lp), incumbent_.standing().ceiling, context);

  CutLp at_tour(context, start.lp, lp.statistics());
  PrimalRounds rounds(at_tour, std::move(start.tour), incumbent_, seed_ = scramble(seed_));
  const PrimalPlan root_plan{.most_rounds = root_rounds_per_city * city_count,
                             .most_gomory_rounds = root_gomory_rounds};
  const double bound = rounds.run(is_root_ ? root_plan : branch_plan);
  shortest_tried_ = length_of(context.problem, rounds.tour());
  if (bound > incumbent_.standing().cutoff || incumbent_.is_good_enough()) return bound;

  lp.add_cuts(rounds.binding_cuts());
  if (is_root_) {
    // A point that no cut removes may lie towards a shorter tour.
    const Stopwatch watch(lp.statistics().seconds.heuristic);
    const Effort effort{.kicks = kicks_per_city * city_count,
                        .seed = seed_,
                        .enough = incumbent_.standing().bound,
                        .deadline = context.simplex.deadline};
    incumbent_.offer(heuristic_.improve(heuristic_.follow(rounds.point()), effort));
  }
  return bound;
}

}  // namespace subtour
