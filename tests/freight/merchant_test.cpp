#include <gtest/gtest.h>

#include "solver/freight/merchant/branch_and_price.h"
#include "solver/freight/merchant/prover.h"
#include "solver/freight/merchant/route_cuts.h"
#include "solver/freight/merchant/route_point.h"
#include "solver/freight/merchant/route_search.h"
#include "solver/freight/merchant/tabu_search.h"
#include "tests/freight/small_freight.h"
#include "tests/support/four_threads.h"

namespace subtour::freight {
namespace {

constexpr CityId home{0};

std::int64_t best_profit(const Freight& freight, const Merchant& merchant, std::int64_t floor) {
  Loader loader;
  for (const Route& route : all_routes(freight, home)) {
    if (std::ranges::count(merchant.excluded, route) == 0)
      floor = std::max(floor, merchant.profit_of(route, loader));
  }
  return floor;
}

std::int64_t best_profit(const Freight& freight) {
  return best_profit(freight, {Network(freight), market_for(freight), home}, 0);
}

TEST(Loader, AgreesWithEnumerationAndStopsOnlyBelowItsFloor) {
  Loader loader;
  for (int seed = 0; seed < 100; seed += seed_step) {
    const Freight freight = random_freight(5, seed);
    const Market market = market_for(freight);
    for (const Route& route : all_routes(freight, home)) {
      const std::int64_t best = best_load(route, market.offers, freight.capacity);
      ASSERT_EQ(loader.load(route, market.offers, freight.capacity, best - 1), best) << seed;
      const std::int64_t early = loader.load(route, market.offers, freight.capacity, best + 9);
      ASSERT_TRUE(early >= best && early <= best + 9) << seed;
    }
  }
}

TEST(Merchant, AgreesWithEnumerationWhicheverMethodsAreOn) {
  search::Statistics spent;
  for (int seed = 0; seed < 720; ++seed) {
    SCOPED_TRACE(seed);
    const Freight freight = random_freight(1 + seed % 7 + seed % 2, seed);
    const int switches = seed / 14;
    const Settings settings{.searches_routes = (switches & 1) != 0,
                            .uses_heuristics = (switches & 2) != 0,
                            .branches_early = (switches & 4) != 0};
    const Result result = solve_merchant(freight, home, {.settings = settings, .threads = 1});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.standing.bound, best_profit(freight));
    expect_valid(freight, result, Carries::any_part);
    spent += result.statistics;
  }
  EXPECT_GT(spent.column_branchings, 0);
}

TEST(Merchant, BothProofsTakeNegativeCostsAndExcludedRoutes) {
  for (int seed = 0; seed < 200; seed += seed_step) {
    SCOPED_TRACE(seed);
    const Freight freight = random_freight(6, seed);
    const Network network(freight);
    Market market = market_for(freight);
    for (const CityId from : network.cities()) {
      for (const CityId to : network.cities()) market.costs(from, to) -= from == to ? 0 : seed % 17;
    }
    std::vector<Route> excluded;
    for (int turn = 0; turn < 3; ++turn) {
      const Merchant merchant{network, market, home, excluded};
      const std::int64_t optimum = best_profit(freight, merchant, -1000);
      EXPECT_GE(bound_by_rates(merchant), optimum);
      BestRoute best(-1000);
      search::Statistics spent;
      prove_route(merchant, {.searches_routes = seed % 2 == 0, .uses_heuristics = false}, {}, best,
                  spent);
      EXPECT_EQ(best.profit(), optimum);
      EXPECT_EQ(best.bound(), optimum);
      if (!best.routes().empty()) excluded.push_back(best.routes().back());
    }
  }
}

RoutePoint point_of(const RouteModel& model, const Route& route) {
  const Arcs arcs = model.arcs();
  ArcValues values(arcs.count(), 0.0);
  for (const CityId city : arcs.cities())
    values[arcs(city, city)] = std::ranges::count(route, city) == 0 ? 1 : 0;
  for (std::size_t at = 1; at < route.size(); ++at) values[arcs(route[at - 1], route[at])] = 1;
  RoutePoint point(model, values);
  for (const auto& [from, to, units] : model.merchant().loaded(route).loads) {
    const auto pickup = std::ranges::find(route, from);
    point.add_flow({pickup, std::find(pickup + 1, route.end(), to) + 1}, 1.0 * units);
  }
  return point;
}

TEST(Merchant, EveryCutHoldsForAllRoutes) {
  search::Statistics spent;
  for (int seed = 0; seed < 90; seed += seed_step) {
    Freight freight = random_freight(7, seed, 0.9);
    for (Good& good : freight.goods) good.profit *= 3;
    const Network network(freight);
    const Market market = market_for(freight);
    const Merchant merchant{network, market, home};
    BestRoute best(0);
    RouteBranching branching(merchant, best, {.uses_heuristics = false});
    branching.run({}, spent);
    std::vector<search::RowRef> rows(branching.model().base_rows().begin(),
                                     branching.model().base_rows().end());
    for (const search::PooledCut& pooled : branching.pool().content().cuts)
      rows.push_back(pooled.cut);
    for (const Route& route : all_routes(freight, home)) {
      RoutePoint point = point_of(branching.model(), route);
      ASSERT_TRUE(point.violated_constraints().empty()) << seed;
      for (const search::RowRef& row : rows) ASSERT_LE(point.violation(*row), 0.0) << seed;
    }
  }
  spent.cuts.resize(4);
  for (const CutKind kind : {CutKind::subtour, CutKind::lifted_cycle, CutKind::mod_k})
    EXPECT_GT(spent.cuts[static_cast<int>(kind)], 0) << static_cast<int>(kind);
}

TEST(Merchant, TabuSearchNearlyAlwaysFindsTheBestRoute) {
  int misses = 0;
  for (int seed = 0; seed < 180; seed += 3 * seed_step) {
    const Freight freight = random_freight(8, seed);
    BestRoute best(0);
    tabu_search({Network(freight), market_for(freight), home}, {home, home}, {}, {}, best);
    ASSERT_LE(best.profit(), best_profit(freight));
    misses += best.profit() < best_profit(freight) ? 1 : 0;
  }
  EXPECT_LE(misses, 4);
}

TEST(Merchant, TheTwoProofsAgreeOnFourThreads) {
  for (int seed = 1; seed < 12; seed += seed_step) {
    const Freight freight = random_freight(10, seed);
    on_four_threads([&] {
      const Result first = solve_merchant(freight, home, {.settings = {.uses_heuristics = false}});
      const Result second = solve_merchant(
          freight, home, {.settings = {.searches_routes = false, .uses_heuristics = false}});
      EXPECT_EQ(second.status, Status::optimal);
      EXPECT_EQ(first.standing.value, second.standing.value) << seed;
    });
  }
}

TEST(Merchant, AStoppedSolveHasAValidBound) {
  const std::atomic<bool> cancel = true;
  for (int seed = 0; seed < 30; ++seed) {
    const Freight freight = random_freight(7, seed);
    const Result result = solve_merchant(freight, home, {.deadline = {std::nullopt, &cancel}});
    EXPECT_EQ(result.status, Status::interrupted);
    EXPECT_GE(result.standing.bound, best_profit(freight));
    expect_valid(freight, result, Carries::any_part);
  }
}

}  // namespace
}  // namespace subtour::freight
