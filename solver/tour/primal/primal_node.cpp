#include "solver/tour/primal/primal_node.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/hash.h"
#include "solver/cuts/cut_point.h"
#include "solver/tour/primal/primal_rounds.h"
#include "solver/tour/primal/tour_basis.h"

namespace subtour {
namespace {

constexpr std::int32_t root_rounds_per_city = 10;
constexpr std::int32_t root_gomory_rounds = 50;
constexpr PrimalPlan branch_plan{.most_rounds = 50, .most_gomory_rounds = 5};
constexpr double kicks_per_city = 2;

// Only near a point, since the basis is not yet feasible for the node's own branching.
Support support_within_bounds(const search::NodeLp& lp) {
  return support_of(lp, [&](VarId var) { return lp.lp().value(var) - lp.lp().excess(var); });
}

}  // namespace

void PrimalNode::operator()(search::NodeLp& lp, search::NodeBound& bound) {
  const Incumbent& incumbent = search_.incumbent();
  const TourHeuristic* const heuristic = search_.heuristic();
  std::optional<Start> start = start_at(lp, incumbent.cycle());
  if (!start && !is_root_ && shortest_tried_ == infinity && heuristic != nullptr) {
    const Cycle joined = heuristic->follow(support_within_bounds(lp), lp.deadline());
    start = start_at(lp, heuristic->improve(joined, {.deadline = lp.deadline()}));
    if (!start) start = start_at(lp, joined);
  }
  while (start && run_from(std::move(*start), lp, bound)) start = start_at(lp, incumbent.cycle());
}

auto PrimalNode::start_at(const search::NodeLp& lp, Cycle tour) const -> std::optional<Start> {
  if (tour.empty() || length_of(search_.model().problem(), tour) >= shortest_tried_)
    return std::nullopt;
  std::optional<search::LpState> state = state_for_tour(lp.state(), tour);
  if (!state) return std::nullopt;
  return Start{std::move(tour), std::move(*state)};
}

bool PrimalNode::run_from(Start start, search::NodeLp& lp, search::NodeBound& bound) {
  search_.incumbent().offer(start.tour);
  // Besides making pricing cheap, this admits the rounded cuts.
  if (is_root_) {
    const search::Prices prices(lp);
    bound.rely_on(lp, prices);
    search_.eliminate_columns(lp, prices, search_.levels().improving);
  }

  search::NodeLp at_tour(lp.context(), start.lp, lp.statistics());
  PrimalRounds rounds(search_, at_tour, std::move(start.tour), seed_ = scramble(seed_));
  const PrimalPlan root_plan{.most_rounds = root_rounds_per_city * city_count_of(lp),
                             .most_gomory_rounds = root_gomory_rounds};
  rounds.run(is_root_ ? root_plan : branch_plan, bound);
  shortest_tried_ = length_of(search_.model().problem(), rounds.tour());
  if (bound.value() > search_.levels().cutoff || search_.is_satisfied()) return false;

  lp.add_cuts(rounds.binding_cuts());
  if (is_root_) {
    // A point that no cut removes may lie towards a shorter tour.
    const Stopwatch watch(lp.statistics().seconds.heuristic);
    search_.follow(rounds.point(), kicks_per_city, seed_);
  }
  return true;
}

}  // namespace subtour
