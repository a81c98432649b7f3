#include "solver/tour/heuristic/ends.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "solver/tour/heuristic/chained_search.h"

namespace subtour {
namespace {

constexpr std::int32_t near_ends_per_end = 5;
constexpr std::int32_t most_kicks = 5000;

}  // namespace

Cycle join_ends(const SearchSpace& space, Fragments fragments, double kicks_per_end,
                const Deadline& deadline) {
  const std::vector<CityId> ends = fragments.ends();
  const std::vector<RankedEdge> edges = fragments.near_edges(ends, near_ends_per_end, 0);
  fragments.join_near_ends();
  Cycle cycle = fragments.cycle();
  if (count_of(ends) < 4 || deadline.passed()) return cycle;
  const Places places = places_in(cycle);
  std::vector<std::int32_t> members;
  const auto kicks = static_cast<std::int32_t>(kicks_per_end * count_of(ends));
  SearchPlan plan{.kicks = std::min(kicks, most_kicks), .deadline = deadline};
  for (const CityId end : ends) {
    plan.centres.push_back(CityId{count_of(members)});
    members.push_back(places[end]);
  }
  std::ranges::sort(members);
  District district(space,
                    choose_candidates(space.problem, edges, space.weights,
                                      {.best = candidates_per_city(space.problem)}),
                    cycle, places, std::move(members));
  return district.expand(cycle, search_district(district, plan));
}

}  // namespace subtour
