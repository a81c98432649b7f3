#include <gtest/gtest.h>

#include "core/random_stream.h"
#include "solver/freight/fleet/annealing.h"
#include "solver/freight/fleet/capacity_cuts.h"
#include "solver/freight/fleet/rounding.h"
#include "solver/freight/fleet/trip_model.h"
#include "tests/freight/small_freight.h"
#include "tests/support/four_threads.h"

namespace subtour::freight {
namespace {

// GLPK is slow with more goods.
Freight small_fleet(int cities, int seed) {
  Freight freight = random_freight(cities, seed, 0.5);
  RandomStream(seed).shuffle(freight.goods);
  freight.goods.resize(std::min(count_of(freight.goods), cities < 5 ? 7 : 5));
  return freight;
}

Result expect_cost(const Freight& freight, const Options& options,
                   std::optional<std::int64_t> optimum) {
  Result result = solve_fleet(freight, options);
  EXPECT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
  EXPECT_EQ(result.standing.value, optimum);
  if (optimum) expect_valid(freight, result, Carries::everything);
  return result;
}

TEST(Fleet, AgreesWithGlpkWhicheverMethodsAreOn) {
  search::Statistics spent;
  int stranded = 0;
  int short_of_trucks = 0;
  for (int seed = 0; seed < 480; seed += seed_step) {
    SCOPED_TRACE(seed);
    const Freight freight = small_fleet(2 + seed % 3 + seed % 2, seed);
    const int switches = seed / 6;
    const Settings settings{.searches_routes = (switches & 1) != 0,
                            .uses_heuristics = (switches & 2) != 0,
                            .branches_early = (switches & 4) != 0,
                            .branches_on_roads = (switches & 8) != 0};
    const Result result =
        expect_cost(freight, {.settings = settings, .threads = 1}, glpk_fleet_cost(freight));
    spent += result.statistics;
    if (result.status == Status::infeasible) ++(result.stranded ? stranded : short_of_trucks);
  }
  EXPECT_GT(spent.row_branchings, 20);
  EXPECT_EQ(spent.column_branchings, 0);
  EXPECT_GT(stranded, 0);
  EXPECT_GT(short_of_trucks, 0);
}

TEST(Fleet, AgreesWithGlpkOnFourThreads) {
  for (int seed = 0; seed < 24; seed += seed_step) {
    SCOPED_TRACE(seed);
    const Freight freight = small_fleet(5, seed);
    const std::optional<std::int64_t> optimum = glpk_fleet_cost(freight);
    on_four_threads(
        [&] { expect_cost(freight, {.settings = {.uses_heuristics = seed % 2 == 0}}, optimum); });
  }
}

// A truck adds at least 1 to the cut for each D units that it takes across, either way. So the sum
// over any plan is at least the amounts over D.
TEST(Fleet, EveryCapacityCutHoldsForAllRoutes) {
  int count = 0;
  for (int seed = 0; seed < 40; seed += seed_step) {
    const bool is_large = seed % 10 == 9;
    const Freight freight = random_freight(is_large ? 16 : 6, seed);
    const Fleet fleet(freight);
    const std::vector<Route> routes =
        is_large ? std::vector<Route>() : all_routes(freight, CityId{0});
    for (const search::RowRef& cut : find_capacity_cuts(fleet, {}, seed, {})) {
      const Total& total = TotalRow::total_of(*cut);
      std::int64_t most = 0;
      for (const bool leaves : {true, false}) {
        CityTable<Offer> offers(freight.costs.size());
        std::int64_t amount = 0;
        for (const Good& good : freight.goods) {
          if (!(leaves ? total.counts_road(good.from, good.to)
                       : total.counts_road(good.to, good.from)))
            continue;
          offers(good.from, good.to) = {good.amount, 1};
          amount += good.amount;
        }
        most = std::max(most, amount);
        for (const Route& route : routes) {
          ASSERT_LE(Loader().load(route, offers, freight.capacity),
                    freight.capacity * total.of({route, {}}, fleet));
        }
      }
      ASSERT_EQ(cut->bounds().lower, std::ceil(1.0 * most / freight.capacity));
      ++count;
    }
  }
  EXPECT_GT(count, 100);
}

TEST(Fleet, AJointLoadSplitsAmongItsTrucks) {
  Freight freight = random_freight(3, 0, 0.0);
  const auto [a, b, c] = std::array{CityId{0}, CityId{1}, CityId{2}};
  freight.goods = {{a, b, 3, 0}, {a, c, 3, 0}, {b, c, 3, 0}};
  freight.capacity = 3;
  freight.trucks[a] = 2;
  const Trip direct{{a, b, c, a}, {{a, c, 3}}};
  const Trip mixed{{a, b, c, a}, {{a, b, 2}, {a, c, 1}, {b, c, 2}}};
  const std::optional<Plan> plan = whole_plan(Fleet(freight), {{&direct, 0.5}, {&mixed, 1.5}});
  ASSERT_TRUE(plan);
  expect_valid(freight, {.standing = {Fleet(freight).cost_of(*plan)}, .trips = *plan},
               Carries::everything);
}

TEST(Fleet, AStopLeavesTheMasterAsItWas) {
  const Freight freight = small_fleet(4, 0);
  const Fleet fleet(freight);
  const TripModel model(fleet, {});
  search::Context context{model, {}};
  search::Statistics spent;
  search::NodeLp lp(context, {}, spent);
  lp.add_cuts({TotalRow::make({}, {1.0, infinity})});
  const search::Column column = model.column_for({{CityId{0}, CityId{1}, CityId{0}}, {}});
  context.options.simplex.deadline = Deadline().within(0.0);
  EXPECT_THROW(lp.add_columns({&column, 1}), Stopped);
  EXPECT_FALSE(lp.find(column.key));
}

TEST(Fleet, AnOpeningGoesRoundTheCitiesThatItHasTaken) {
  Freight freight = random_freight(6, 0, 0.0);
  for (const CityId from : freight.times.cities()) {
    for (const CityId to : freight.times.cities()) {
      const int steps = std::abs(index_of(from) - index_of(to));
      if (steps > 1 && steps < 5) freight.times(from, to) = no_road;
    }
  }
  const Route ring = {CityId{0}, CityId{1}, CityId{2}, CityId{3}, CityId{4}, CityId{5}, CityId{0}};
  EXPECT_EQ(Fleet(freight).openings.of({CityId{1}, CityId{2}, 1, 0}, CityId{0}), ring);
}

TEST(Fleet, TheLocalSearchKeepsTheRules) {
  int plans = 0;
  for (int seed = 0; seed < 60; seed += seed_step) {
    SCOPED_TRACE(seed);
    Freight freight = random_freight(9, seed, 0.3);
    for (std::int64_t& trucks : freight.trucks) trucks *= 3;
    const Fleet fleet(freight);
    Draft draft(fleet);
    BestPlan best(fleet, 0.0);
    anneal(draft, 0.01, Heat::melts, seed, {}, best);
    EXPECT_EQ(
        find_plan_fault(freight, draft.plan(), Carries::any_part, IdVector<CityId, std::string>(9)),
        std::nullopt);
    if (best.cost() == no_plan) continue;
    expect_valid(freight, {.standing = {best.cost()}, .trips = best.plan()}, Carries::everything);
    ++plans;
  }
  EXPECT_GT(plans, 20 / seed_step);
}

TEST(Fleet, TheBoundIsValidAtAnyStop) {
  for (int seed = 0; seed < 40; seed += seed_step) {
    SCOPED_TRACE(seed);
    const Freight freight = small_fleet(5, seed);
    const Result result =
        solve_fleet(freight, {.gap = seed % 2 * 0.2, .deadline = Deadline().within(seed * 2e-4)});
    const std::optional<std::int64_t> optimum = glpk_fleet_cost(freight);
    EXPECT_LE(result.standing.bound, optimum.value_or(no_plan));
    if (result.standing.value) expect_valid(freight, result, Carries::everything);
  }
}

}  // namespace
}  // namespace subtour::freight
