#include <fmt/format.h>
#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "separation/primal/primal_cuts.h"
#include "simplex/nested/invariants.h"
#include "solver/cuts/cut_rounds.h"
#include "solver/tour/primal/primal_rounds.h"
#include "solver/tour/primal/tour_basis.h"
#include "solver/tour/tour.h"
#include "tests/support/cut_checks.h"
#include "tests/support/random_instances.h"
#include "verify/verify.h"

namespace subtour {
namespace {

Cycle shuffled_cycle(std::int32_t city_count, int seed) {
  RandomDraws random(seed);
  Cycle cycle;
  for (const CityId city : IdRange<CityId>(city_count)) {
    cycle.push_back(city);
    std::swap(cycle.back(), cycle[random.between(0, index_of(city))]);
  }
  return cycle;
}

// An LP of only the edges of a random tour, whose basis is checked after every pivot.
struct CheckedLp {
  CheckedLp(InstanceKind kind, std::int32_t city_count, int seed)
      : instance(random_instance(kind, city_count, seed)),
        problem(tour_problem(instance)),
        start(shuffled_cycle(city_count, seed)),
        incumbent(problem, /*has_whole_costs=*/false, /*gap=*/0.0),
        context{.problem = problem,
                .simplex = {.after_pivot = [this] { check(); }},
                .typical_cost = 1.0},
        lp(context, state_for_tour(context, {}, start).value(), statistics) {
    incumbent.offer(start);
  }

  void check() {
    const Snapshot snapshot = take_snapshot(lp.lp());
    EXPECT_EQ(find_basis_defect(snapshot), std::nullopt);
    if (is_primal) {
      EXPECT_EQ(find_primal_infeasibility(snapshot), std::nullopt);
    }
    pivots_with_cuts += lp.rows().empty() ? 0 : 1;
  }

  Instance instance;
  Problem problem;
  Cycle start;
  Incumbent incumbent;
  Statistics statistics;
  CutContext context;
  CutLp lp;
  bool is_primal = true;
  int pivots_with_cuts = 0;
};

constexpr std::array checked_kinds = {InstanceKind::points, InstanceKind::clusters,
                                      InstanceKind::lattice, InstanceKind::real_costs};

// So that rounded cuts may enter.
CutContext::Reserve all_edges(const Problem& problem) {
  std::vector<CityPair> ends;
  std::vector<double> costs;
  for (const CityId u : problem.degrees.ids()) {
    for (const CityId v : IdRange<CityId>(index_of(u))) {
      ends.push_back({u, v});
      costs.push_back(problem.network->cost(u, v));
    }
  }
  return {Incidence(problem.degrees.size(), std::move(ends)), std::move(costs)};
}

// Only the cuts of components may be slack when they come.
std::int64_t tight_rows_added(const Statistics& statistics) {
  return std::accumulate(statistics.cuts.begin(), statistics.cuts.end(), std::int64_t{0}) -
         statistics.cuts[static_cast<std::size_t>(CutSource::components)];
}

void expect_primal_rows(const CutLp& lp, std::size_t newest, const Cycle& tour) {
  for (const CutLp::Row& row : std::span(lp.rows()).last(newest)) {
    EXPECT_GE(least_over_tours(*row.cut, count_of(tour)), row.cut->demand);
    EXPECT_EQ(violation_by_definition(*row.cut, support_of_tour(tour)), 0.0);
  }
}

// Runs one round at a time, and returns whether they ended in a proof.
bool check_rounds(CheckedLp& run) {
  PrimalRounds rounds(run.lp, run.start, run.incumbent, /*seed=*/0);
  for (int round = 0; round < 100; ++round) {
    const double before = length_of(run.problem, rounds.tour());
    const std::int64_t rows_before = tight_rows_added(run.statistics);
    const double bound = rounds.run({.most_rounds = 1, .most_gomory_rounds = 1});
    const double length = length_of(run.problem, rounds.tour());
    EXPECT_LE(length, before);
    EXPECT_EQ(length, run.incumbent.standing().length);
    EXPECT_NEAR(run.lp.lp().objective(), length, 1e-9 * std::abs(length));
    expect_primal_rows(run.lp, tight_rows_added(run.statistics) - rows_before, rounds.tour());
    if (bound > run.incumbent.standing().cutoff) return true;
  }
  return false;
}

TEST(PrimalMethod, RoundsKeepTheirInvariants) {
  int proofs = 0;
  int pivots_with_cuts = 0;
  const int seeds = seeds_to_try(24);
  for (int seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    CheckedLp run(checked_kinds[seed % checked_kinds.size()], 8 + seed % 3, seed);
    run.context.reserve = all_edges(run.problem);
    if (!check_rounds(run)) continue;
    ++proofs;
    pivots_with_cuts += run.pivots_with_cuts;
    const double shortest = solve_tour(run.instance, {.threads = 1}).tour.value().length;
    EXPECT_NEAR(run.incumbent.standing().length, shortest, 1e-9 * std::abs(shortest));
    EXPECT_EQ(run.statistics.pivots.dual, 0);
  }
  EXPECT_GT(proofs, seeds / 2);
  EXPECT_GT(pivots_with_cuts, seeds);
}

TEST(PrimalMethod, DualPivotsOnCrossingRowsKeepTheInvariants) {
  int pivots_with_cuts = 0;
  for (int seed = 0; seed < seeds_to_try(12); ++seed) {
    SCOPED_TRACE(seed);
    CheckedLp run(checked_kinds[seed % checked_kinds.size()], 24, seed);
    run.is_primal = false;
    EXPECT_EQ(CutRounds(run.lp, seed).run({.stages = {{Family::blossoms}}}), RoundsEnd::tailed_off);
    pivots_with_cuts += run.pivots_with_cuts;
  }
  EXPECT_GT(pivots_with_cuts, 10);
}

TEST(PrimalMethod, StartsOnlyAtATourThatObeysTheBranchings) {
  CheckedLp run(InstanceKind::points, 6, /*seed=*/1);
  const Cycle& tour = run.start;
  const auto obeys_edge = [&](std::size_t place, std::int8_t value) {
    const LpState state{.columns = {{{tour[0], tour[place]}, value, value, VarState::fixed}}};
    return state_for_tour(run.context, state, tour).has_value();
  };
  EXPECT_TRUE(obeys_edge(1, 1) && obeys_edge(2, 0));
  EXPECT_FALSE(obeys_edge(1, 0) || obeys_edge(2, 1));
  const auto leaves_four_times = [&](std::size_t place) {
    const Cut cut{.terms = {{CitySet({tour[0], tour[place]})}}, .demand = 4};
    const LpState state{.rows = {{run.context.pool.add(cut, /*is_local=*/true), false, true}}};
    return state_for_tour(run.context, state, tour).has_value();
  };
  EXPECT_TRUE(leaves_four_times(2));
  EXPECT_FALSE(leaves_four_times(1));
}

void expect_agreement(const Instance& instance, const TourShape& shape, Cycle start) {
  const TourResult dual = solve_tour(instance, {.shape = shape, .threads = 1});
  TourOptions options{.shape = shape, .method = TourMethod::primal, .threads = 1};
  if (verify_tour(instance, shape, start).length) options.start = std::move(start);
  double last = forbidden;
  options.better_tour = [&](const UserTour& tour) {
    EXPECT_LE(tour.length, std::exchange(last, tour.length));
  };
  const TourResult primal = solve_tour(instance, options);
  ASSERT_EQ(primal.status, dual.status);
  if (!dual.tour) return;
  const UserTour& tour = primal.tour.value();
  EXPECT_EQ(verify_tour(instance, shape, tour.cities).length, tour.length);
  EXPECT_NEAR(tour.length, dual.tour->length, 1e-8 * std::abs(tour.length));
}

TEST(PrimalMethod, AgreesWithTheDualMethod) {
  for (int kind = 0; kind < instance_kind_count; ++kind) {
    for (int seed = 0; seed < seeds_to_try(12); ++seed) {
      SCOPED_TRACE(fmt::format("{}, seed {}", instance_kind_names[kind], seed));
      const std::int32_t city_count = 3 + 3 * seed;
      expect_agreement(random_instance(static_cast<InstanceKind>(kind), city_count, seed),
                       {.open = seed % 4 == 3},
                       seed % 3 == 2 ? Cycle{} : shuffled_cycle(city_count, seed));
    }
  }
}

}  // namespace
}  // namespace subtour
