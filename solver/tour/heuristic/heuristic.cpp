#include "solver/tour/heuristic/heuristic.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "solver/tour/heuristic/chained_search.h"
#include "solver/tour/heuristic/district.h"
#include "solver/tour/heuristic/fragments.h"
#include "solver/tour/heuristic/generations.h"
#include "solver/tour/heuristic/rounds.h"

namespace subtour {
namespace {

// Beyond this, moves shift so many cities that it pays to search district by district.
constexpr std::int32_t most_cities_unsplit = 4000;
constexpr std::int32_t most_kicks_on_ends = 5000;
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
  Candidates candidates = choose_candidates(problem, edges, weights);
  return {problem, std::move(fixed), std::move(potentials), std::move(weights),
          std::move(candidates)};
}

// The last greedy joins are very long, and search over all cities is slow to remove them. It is
// quick on the ends alone, with the paths pinned and near ends as candidates.
Cycle join_well(const SearchSpace& space, Fragments& fragments, const Deadline& deadline) {
  const std::vector<CityId> ends = fragments.ends();
  const std::vector<RankedEdge> edges = fragments.near_edges(ends, most_candidates / 2, 0);
  fragments.join_near_ends();
  Cycle cycle = fragments.cycle();
  if (count_of(ends) < 4 || deadline.passed()) return cycle;
  const Places places = places_in(cycle);
  std::vector<std::int32_t> members;
  SearchPlan plan{.kicks = std::min(count_of(ends) / 2, most_kicks_on_ends), .deadline = deadline};
  for (const CityId end : ends) {
    plan.centres.push_back(CityId{count_of(members)});
    members.push_back(places[end]);
  }
  std::ranges::sort(members);
  District district(space, choose_candidates(space.problem, edges, space.weights), cycle, places,
                    std::move(members));
  return district.expand(cycle, search_district(district, plan));
}

}  // namespace

std::int64_t default_kicks(std::int32_t city_count) {
  // Kicks cost about twice as much on an unsplit cycle, for the shaking that comes with them.
  if (city_count <= most_cities_unsplit) return std::max(3 * city_count / 2, 3000);
  return std::min<std::int64_t>(std::int64_t{2} * city_count, 200'000);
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
  return join_well(*space_, fragments, deadline);
}

Cycle TourHeuristic::improve(Cycle cycle, const Effort& effort) const {
  const double length = length_of(space_->problem, cycle);
  if (length <= effort.enough && length != forbidden) return cycle;
  const auto search =
      count_of(cycle) <= most_cities_unsplit ? search_in_generations : search_in_rounds;
  Cycle found = search(*space_, cycle, effort);
  // Weights are rounded costs, so the lighter cycle may be a little longer.
  if (length_of(space_->problem, found) <= length) return found;
  return cycle;
}

}  // namespace subtour
