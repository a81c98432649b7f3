#include "solver/tour/heuristic/heuristic.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "solver/tour/heuristic/district.h"
#include "solver/tour/heuristic/fragments.h"
#include "solver/tour/heuristic/rounds.h"

namespace subtour {
namespace {

// Beyond this a greedy cycle takes longer than a stopped run may.
constexpr std::int32_t most_cities_for_quick_greedy = 100'000;

Landscape survey(const Problem& problem, const Lp<double>& lp) {
  const Potentials potentials(lp.basis().tree(), lp.duals());
  Partners fixed(problem.originals.size(), problem.fixed_edges);
  const std::vector<RankedEdge> edges = promising_edges(problem, lp, potentials, fixed);
  Weights weights(*problem.network, potentials, edges);
  Candidates candidates = choose_candidates(problem, edges, weights);
  return {problem, std::move(fixed), std::move(weights), std::move(candidates)};
}

}  // namespace

std::int64_t default_kicks(std::int32_t city_count) {
  return std::clamp<std::int64_t>(city_count, 2000, 200'000);
}

Cycle quick_cycle(const Problem& problem) {
  Fragments fragments(problem);
  if (problem.originals.size() <= most_cities_for_quick_greedy) {
    std::vector<RankedEdge> edges;
    for (const Edge& edge : problem.network->starting_edges({})) edges.push_back({edge, 0.0});
    fragments.add_greedily(std::move(edges));
    fragments.join_near_ends();
  }
  return fragments.cycle();
}

TourHeuristic::TourHeuristic(const Problem& problem, const Lp<double>& lp)
    : landscape_(std::make_shared<const Landscape>(survey(problem, lp))) {}

Cycle TourHeuristic::follow(const Support& point) const {
  const Problem& problem = landscape_->problem;
  Fragments fragments(problem);
  std::vector<RankedEdge> used;
  for (std::size_t at = 0; at < point.values.size(); ++at) {
    const auto [u, v] = point.graph.edges()[at];
    // Rounded, so that costs decide between values that only noise tells apart.
    used.push_back({{u, v, problem.network->cost(u, v)}, -std::round(point.values[at] * 0x1p20)});
  }
  fragments.add_greedily(std::move(used));
  std::vector<RankedEdge> spare;
  for (const CityId city : problem.originals.ids()) {
    for (const Candidate& candidate : landscape_->candidates[index_of(city)]) {
      if (!fragments.can_join(city, candidate.head)) continue;
      spare.push_back({{city, candidate.head, problem.network->cost(city, candidate.head)}, 0.0});
    }
  }
  fragments.add_greedily(std::move(spare));
  fragments.join_near_ends();
  return fragments.cycle();
}

Cycle TourHeuristic::improve(Cycle cycle, const Effort& effort) const {
  const double length = length_of(landscape_->problem, cycle);
  if (length <= effort.enough && length != forbidden) return cycle;
  Cycle found = search_in_rounds(*landscape_, cycle, effort);
  // Weights are rounded costs, so the lighter cycle may be a little longer.
  if (length_of(landscape_->problem, found) <= length) return found;
  return cycle;
}

}  // namespace subtour
