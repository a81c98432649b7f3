#include "solver/tour/heuristic/generations.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "solver/tour/heuristic/chained_search.h"
#include "solver/tour/heuristic/crossover.h"

namespace subtour {
namespace {

constexpr std::int32_t runs_per_generation = 2;
constexpr std::int32_t cities_per_kick = 10;  // In one run.
constexpr std::int32_t fewest_kicks = 25;
constexpr std::int32_t cities_per_shake = 15;

}  // namespace

Cycle search_in_generations(const SearchSpace& space, Cycle cycle, const Effort& effort) {
  const std::int32_t size = count_of(cycle);
  SearchPlan common{.enough = space.weights.of_tour(effort.enough, space.problem.fixed_edges),
                    .deadline = effort.deadline};
  for (const CityId city : IdRange<CityId>(size)) common.centres.push_back(city);
  const std::int64_t per_generation =
      runs_per_generation * std::max(size / cities_per_kick, fewest_kicks);
  double length = length_of(space.problem, cycle);
  const std::int32_t most_shakes = 8 + size / cities_per_shake;
  bool is_stuck = false;
  std::int64_t left = effort.kicks;
  do {
    const std::int64_t kicks = std::min(left, per_generation);
    const Places places = places_in(cycle);
    std::array<Cycle, runs_per_generation> found;
    for_each_task(runs_per_generation, [&](std::int32_t run) {
      SearchPlan plan = common;
      plan.kicks = (kicks + run) / runs_per_generation;
      plan.seed = scramble(scramble(effort.seed) + left) + run;
      if (run == 0 || is_stuck)
        plan.shakes = 1 + static_cast<std::int32_t>(scramble(~plan.seed) % most_shakes);
      District district(space, space.candidates, cycle, places, run_of(0, size));
      found[run] = district.expand(cycle, search_district(district, plan));
    });
    for (const Cycle& other : found) cycle = cross(space.weights, other, cycle);
    const double before = std::exchange(length, length_of(space.problem, cycle));
    is_stuck = length >= before;
    common.descends_first = false;
    left -= kicks;
  } while (left > 0 && (length == forbidden || length > effort.enough) &&
           !effort.deadline.passed());
  return cycle;
}

}  // namespace subtour
