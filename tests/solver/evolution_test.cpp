#include "solver/tour/heuristic/evolution.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/disjoint_sets.h"
#include "core/parallel.h"
#include "solver/tour/heuristic/founders.h"
#include "solver/tour/heuristic/population.h"
#include "tests/solver/solved_case.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

using EdgeSet = std::set<std::pair<CityId, CityId>>;

std::pair<CityId, CityId> unordered(CityId u, CityId v) { return std::minmax(u, v); }

EdgeSet edges_of(const Cycle& cycle) {
  EdgeSet edges;
  for (std::size_t at = 0; at < cycle.size(); ++at)
    edges.insert(unordered(cycle[at], cycle[(at + 1) % cycle.size()]));
  return edges;
}

EdgeSet difference(const EdgeSet& one, const EdgeSet& other) {
  EdgeSet only;
  std::ranges::set_difference(one, other, std::inserter(only, only.end()));
  return only;
}

std::pair<CityId, CityId> edge_at(Child::Walk cycle, std::size_t at) {
  return unordered(cycle[at].city, cycle[(at + 1) % cycle.size()].city);
}

std::optional<std::string> find_member_defect(Links& links, const Member& member) {
  const Member fresh(links, member.cities);
  for (const CityId city : member.places.ids()) {
    if (member.cities[member.places[city]] != city)
      return fmt::format("city {} is not at its place", index_of(city));
    if (member.links_at[city] != fresh.links_at[city])
      return fmt::format("the links of city {} are not to its neighbours", index_of(city));
  }
  if (member.weight != fresh.weight) return "the weight is not that of the links";
  return std::nullopt;
}

// Two tours of some points: a good one, and that with a few pieces reversed.
struct Parents {
  explicit Parents(int seed)
      : solved(random_instance(InstanceKind::points, 5 + seed, seed)),
        heuristic(solved.heuristic()),
        links(heuristic.space()),
        random(seed),
        b(links, quick_cycle(solved.problem)),
        a(links, scrambled(b.cities, 1 + seed / 2)),
        cycles(count_of(a.cities)) {
    cycles.find(links, a, b, random);
  }

  Cycle scrambled(Cycle cycle, int reversals) {
    for (; reversals > 0; --reversals) {
      std::rotate(cycle.begin(), cycle.begin() + random.below(count_of(cycle)), cycle.end());
      std::reverse(cycle.begin(), cycle.begin() + random.below(count_of(cycle)));
    }
    return cycle;
  }

  SolvedCase solved;
  TourHeuristic heuristic;
  Links links;
  RandomStream random;
  Member b;
  Member a;
  AlternatingCycles cycles;
};

TEST(AlternatingCycles, HoldEachEdgeOfJustOneTourOnce) {
  int revisits = 0;
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    Parents parents(seed);
    const std::array tours = {edges_of(parents.a.cities), edges_of(parents.b.cities)};
    for (const std::int32_t side : {0, 1}) {
      std::array left = {difference(tours[0], tours[1]), difference(tours[1], tours[0])};
      std::set<CityId> met;
      for (std::int32_t number = 0; number < parents.cycles.size(); ++number) {
        const Child::Walk cycle = parents.cycles.cycle(number, side);
        for (std::size_t at = 0; at < cycle.size(); ++at) {
          const auto [u, v] = edge_at(cycle, at);
          EXPECT_EQ(cycle[at].link, parents.links.between(u, v));
          EXPECT_EQ(left[(at + side) % 2].erase({u, v}), 1);
          revisits += met.insert(cycle[at].city).second ? 0 : 1;
        }
      }
      EXPECT_TRUE(left[0].empty() && left[1].empty());
    }
  }
  EXPECT_GT(revisits, 100);
}

std::int32_t subtours_after(const Cycle& tour, std::span<const Child::Walk> cycles) {
  EdgeSet edges = edges_of(tour);
  for (const Child::Walk cycle : cycles) {
    for (std::size_t at = 0; at < cycle.size(); at += 2) {
      edges.erase(edge_at(cycle, at));
      edges.insert(edge_at(cycle, at + 1));
    }
  }
  DisjointSets sets(count_of(tour));
  for (const auto& [u, v] : edges) sets.join(index_of(u), index_of(v));
  std::vector<std::int32_t> labels;
  return sets.label(labels);
}

TEST(Child, CountsItsSubtoursAndJoinsThemIntoATour) {
  int joins_adopted = 0;
  int joins_refused = 0;
  for (int seed = 0; seed < 40; ++seed) {
    Parents parents(seed);
    Child child(parents.links, count_of(parents.a.cities));
    for (int trial = 0; trial < 12; ++trial) {
      SCOPED_TRACE(fmt::format("seed {} trial {}", seed, trial));
      Member parent = trial % 2 == 0 ? parents.a : parents.b;
      std::vector<Child::Walk> chosen;
      for (std::int32_t at = 0; at < parents.cycles.size(); ++at) {
        if (parents.random.below(2) == 0) chosen.push_back(parents.cycles.cycle(at, trial % 2));
      }
      if (chosen.empty()) continue;
      const std::int32_t subtours = child.split(parent, chosen);
      ASSERT_EQ(subtours, subtours_after(parent.cities, chosen));
      if (child.join(parent, chosen, trial % 3 == 0 ? -missing_weight : missing_weight)) {
        child.adopt(parent);
        joins_adopted += subtours - 1;
      } else {
        child.abandon(parent);
        ++joins_refused;
      }
      ASSERT_EQ(find_member_defect(parents.links, parent), std::nullopt);
    }
  }
  EXPECT_GT(joins_adopted, 50);
  EXPECT_GT(joins_refused, 5);
}

TEST(Crossover, CombinesCyclesThatEachLeaveSubtours) {
  const SolvedCase solved(random_instance(InstanceKind::points, 80, 1));
  const TourHeuristic heuristic = solved.heuristic();
  SearchSpace space = heuristic.space();
  space.wide_candidates.fill(80, [](const auto&) {});  // So no subtours can be joined.
  Links links(space);
  const Member good(links, heuristic.improve(quick_cycle(solved.problem), {}));
  Cycle bridged;
  for (const int first : {60, 40, 20, 0})
    bridged.insert(bridged.end(), good.cities.begin() + first, good.cities.begin() + first + 20);
  Member taker(links, bridged);
  const std::array crowding = {0.0, 0.0};
  const Crossover::Outcome outcome = Crossover(links, 80).take(taker, good, {0.0, crowding}, 1, {});
  EXPECT_EQ(outcome.tally.adopted, 1);
  EXPECT_EQ(edges_of(taker.cities), edges_of(good.cities));
}

void expect_census(const Problem& problem, const Population& population) {
  std::map<std::pair<CityId, CityId>, int> holders;
  Links links = population.links();
  for (std::int32_t at = 0; at < population.size(); ++at) {
    const Member& member = population.member(at);
    expect_cycle(problem, member.cities);
    ASSERT_EQ(find_member_defect(links, member), std::nullopt);
    EXPECT_LE(population.champion().weight, member.weight);
    for (const auto& edge : edges_of(member.cities)) ++holders[edge];
  }
  for (const auto& [edge, count] : holders)
    EXPECT_EQ(links.holders(links.between(edge.first, edge.second)), count);
  ASSERT_EQ(find_member_defect(links, population.champion()), std::nullopt);
}

TEST(Population, CountsItsEdgesAndNeverGainsWeight) {
  Tally total;
  for (int kind = 0; kind < instance_kind_count; ++kind) {
    SCOPED_TRACE(instance_kind_names[kind]);
    const SolvedCase solved(random_instance(static_cast<InstanceKind>(kind), 60, 1),
                            {.open = kind % 2 == 1});
    if (!solved.bound) continue;
    const TourHeuristic heuristic = solved.heuristic();
    const Founders founders(heuristic.space());
    Population population(heuristic.space(), quick_cycle(solved.problem), 1);
    population.add(quick_cycle(solved.problem));
    population.clear();
    std::vector<WeightSum> weights;
    for (int at = 0; at < 11; ++at) {
      population.add(founders.make(at, {}));
      weights.push_back(population.member(at).weight);
    }
    for (const double heat : {1.0, 0.3, 0.1, 0.0}) {
      std::optional<Tally> tally;
      while (!tally) tally = population.breed(heat * population.typical_gain(), {});
      total = {total.adopted + tally->adopted, total.held_back + tally->held_back};
      expect_census(solved.problem, population);
      for (int at = 0; at < 11; ++at) {
        const WeightSum weight = population.member(at).weight;
        EXPECT_LE(weight, std::exchange(weights[at], weight));
      }
    }
  }
  EXPECT_GT(total.adopted, 50);
  EXPECT_GT(total.held_back, 20);
}

void finish_runs(Evolution& evolution, std::int32_t runs) {
  while (evolution.finished_runs() < runs) evolution.step();
}

TEST(Evolution, FindsTheShortestTourOfAFewCities) {
  for (int kind = 0; kind < instance_kind_count; ++kind) {
    for (int seed = 0; seed < seeds_to_try(10); ++seed) {
      SCOPED_TRACE(fmt::format("{} seed {}", instance_kind_names[kind], seed));
      const SolvedCase solved(random_instance(static_cast<InstanceKind>(kind), 3 + seed % 5, seed));
      const double shortest = shortest_by_enumeration(solved.instance);
      if (shortest == forbidden) continue;
      const TourHeuristic heuristic = solved.heuristic();
      Evolution evolution(heuristic, quick_cycle(solved.problem));
      finish_runs(evolution, 1);
      EXPECT_NEAR(length_of(solved.problem, evolution.best()), shortest,
                  1e-9 * (1.0 + std::abs(shortest)));
    }
  }
}

TEST(Evolution, ImprovesOnLocalSearchAndIsTheSameOnAnyThreads) {
  for (const InstanceKind kind : {InstanceKind::points, InstanceKind::directed}) {
    const SolvedCase solved(random_instance(kind, 250, 3), {.open = true, .from = CityId{5}});
    const TourHeuristic heuristic = solved.heuristic();
    const Cycle start = heuristic.improve(quick_cycle(solved.problem), {});
    Evolution alone(heuristic, start, {.seed = 7});
    Evolution shared(heuristic, start, {.seed = 7});
    with_threads(1, [&] { finish_runs(alone, 1); });
    for (double length = length_of(solved.problem, start); shared.finished_runs() == 0;) {
      const bool has_gained = shared.step();
      const double before = std::exchange(length, length_of(solved.problem, shared.best()));
      ASSERT_EQ(has_gained, length < before);
    }
    EXPECT_EQ(alone.best(), shared.best());
    expect_cycle(solved.problem, alone.best());
    EXPECT_LT(length_of(solved.problem, alone.best()), length_of(solved.problem, start));
    EXPECT_LT(length_of(solved.problem, alone.best()), 1.02 * *solved.bound);
  }
}

TEST(Evolution, WaitsAtADeadlineAndHurriesWithNoTimeLeft) {
  const SolvedCase solved(random_instance(InstanceKind::points, 200, 1));
  const TourHeuristic heuristic = solved.heuristic();
  const Cycle start = quick_cycle(solved.problem);
  const auto steps_of_a_run = [&](std::optional<double> seconds) {
    Evolution evolution(heuristic, start, {.first_size = 20});
    evolution.expect(seconds);
    const std::atomic<bool> cancel = true;
    EXPECT_FALSE(evolution.step({std::nullopt, &cancel}));
    EXPECT_EQ(evolution.best(), start);
    int steps = 0;
    for (; evolution.finished_runs() == 0; ++steps) evolution.step();
    EXPECT_LT(length_of(solved.problem, evolution.best()), length_of(solved.problem, start));
    return steps;
  };
  EXPECT_LT(steps_of_a_run(0.0), steps_of_a_run(std::nullopt));
}

}  // namespace
}  // namespace subtour
