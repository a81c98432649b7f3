#include "solver/tour/heuristic/heuristic.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "solver/tour/heuristic/district.h"
#include "solver/tour/heuristic/ends.h"
#include "solver/tour/heuristic/fragments.h"
#include "solver/tour/heuristic/rounds.h"

namespace subtour {
namespace {

constexpr double kicks_per_end = 0.5;
constexpr std::int32_t most_spread = 8;  // Of the wide candidates at one city.
// Beyond this a greedy cycle takes longer than a stopped run may.
constexpr std::int32_t most_cities_for_quick_greedy = 100'000;

SearchSpace survey(const Problem& problem, const Tolls& tolls, const Lp<double>& lp,
                   const Deadline& deadline) {
  Potentials potentials(lp.basis().tree(), lp.duals());
  Partners fixed(problem.originals.size(), problem.fixed_edges);
  const std::vector<RankedEdge> edges = promising_edges(problem, lp, potentials, fixed, deadline);
  deadline.check();
  Weights weights(*problem.network, tolls, potentials, edges);
  deadline.check();
  const std::int32_t best = candidates_per_city(problem);
  Candidates candidates = choose_candidates(problem, edges, weights, {.best = best});
  deadline.check();
  Candidates wide =
      choose_candidates(problem, edges, weights, {.best = best + 1, .spread = most_spread});
  return {problem,
          std::move(fixed),
          std::move(potentials),
          std::move(weights),
          std::move(candidates),
          std::move(wide)};
}

}  // namespace

std::int64_t default_kicks(std::int32_t city_count) {
  return std::clamp<std::int64_t>(std::int64_t{2} * city_count, 3000, 200'000);
}

Cycle quick_cycle(const Problem& problem, const Deadline& deadline) {
  Fragments fragments(problem, deadline);
  if (problem.originals.size() > most_cities_for_quick_greedy) return fragments.cycle();
  std::vector<RankedEdge> edges;
  try {
    for (const Edge& edge : problem.network->starting_edges(deadline)) edges.push_back({edge, 0.0});
  } catch (const Stopped&) {
    return fragments.cycle();
  }
  fragments.add_greedily(std::move(edges));
  fragments.join_near_ends();
  return fragments.cycle();
}

TourHeuristic::TourHeuristic(const Problem& problem, const Tolls& tolls, const Lp<double>& lp,
                             const Deadline& deadline)
    : space_(std::make_shared<const SearchSpace>(survey(problem, tolls, lp, deadline))) {}

Cycle TourHeuristic::follow(const Support& point, const Deadline& deadline) const {
  const Problem& problem = space_->problem;
  Fragments fragments(problem, deadline);
  std::vector<RankedEdge> used;
  for (std::size_t at = 0; at < point.values.size(); ++at) {
    const auto [u, v] = point.graph.edges()[at];
    // Rounded, so that costs decide between values that only noise tells apart.
    used.push_back({{u, v, problem.network->cost(u, v)}, -std::round(point.values[at] * 0x1p20)});
  }
  fragments.add_greedily(std::move(used));
  std::vector<RankedEdge> spare;
  for (const CityId city : fragments.ends()) {
    for (const Candidate& candidate : space_->candidates[index_of(city)]) {
      spare.push_back({{city, candidate.head, problem.network->cost(city, candidate.head)}, 0.0});
    }
  }
  fragments.add_greedily(std::move(spare));
  return join_ends(*space_, std::move(fragments), kicks_per_end, deadline);
}

Cycle TourHeuristic::improve(Cycle cycle, const Effort& effort) const {
  const double length = length_of(space_->problem, cycle);
  if (length <= effort.enough && length != forbidden) return cycle;
  Cycle found = search_in_rounds(*space_, space_->candidates, cycle, effort);
  // Weights are rounded costs, so the lighter cycle may be a little longer.
  if (length_of(space_->problem, found) <= length) return found;
  return cycle;
}

}  // namespace subtour
