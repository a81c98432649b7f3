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
#include "solver/cuts/cut_point.h"
#include "solver/tour/primal/primal_rounds.h"
#include "solver/tour/primal/tour_basis.h"
#include "solver/tour/tour.h"
#include "tests/search/prepared_search.h"
#include "tests/support/cut_checks.h"
#include "tests/support/general_invariants.h"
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
struct CheckedLp : PreparedSearch {
  CheckedLp(InstanceKind kind, std::int32_t city_count, int seed)
      : PreparedSearch(random_instance(kind, city_count, seed)),
        start(shuffled_cycle(city_count, seed)),
        lp(context(), state_for_tour({}, start).value(), statistics) {
    context().options.simplex.after_pivot = [this] { check(); };
    incumbent.offer(start);
  }

  void check() {
    EXPECT_EQ(general::find_defect(lp.lp()), std::nullopt);
    if (is_primal) {
      EXPECT_EQ(general::find_primal_infeasibility(lp.lp()), std::nullopt);
    }
    pivots_with_cuts += lp.rows().empty() ? 0 : 1;
  }

  Cycle start;
  search::NodeLp lp;
  bool is_primal = true;
  int pivots_with_cuts = 0;
};

constexpr std::array checked_kinds = {InstanceKind::points, InstanceKind::clusters,
                                      InstanceKind::lattice, InstanceKind::real_costs};

// Only the cuts of components may be slack when they come.
std::int64_t tight_rows_added(const search::Statistics& statistics) {
  constexpr auto components = static_cast<std::size_t>(CutSource::components);
  return std::accumulate(statistics.cuts.begin(), statistics.cuts.end(), std::int64_t{0}) -
         (statistics.cuts.size() > components ? statistics.cuts[components] : 0);
}

void expect_primal_rows(const search::NodeLp& lp, std::size_t newest, const Cycle& tour) {
  for (const search::NodeLp::Row& row : std::span(lp.rows()).last(newest)) {
    const Cut& cut = cut_of(*row.row);
    EXPECT_GE(least_over_tours(cut, count_of(tour)), cut.demand);
    EXPECT_EQ(violation_by_definition(cut, support_of_tour(tour)), 0.0);
  }
}

// Runs one round at a time, and returns whether they ended in a proof.
bool check_rounds(CheckedLp& run) {
  PrimalRounds rounds(*run.search, run.lp, run.start, /*seed=*/0);
  for (int round = 0; round < 100; ++round) {
    const double before = length_of(run.problem, rounds.tour());
    const std::int64_t rows_before = tight_rows_added(run.statistics);
    rounds.run({.most_rounds = 1, .most_gomory_rounds = 1}, run.node_bound);
    const double length = length_of(run.problem, rounds.tour());
    EXPECT_LE(length, before);
    EXPECT_EQ(length, run.incumbent.standing().length);
    EXPECT_NEAR(run.lp.lp().objective() + run.tolls->total().get_d(), length,
                1e-9 * std::abs(length));
    expect_primal_rows(run.lp, tight_rows_added(run.statistics) - rows_before, rounds.tour());
    if (run.node_bound.value() > run.search->levels().cutoff) return true;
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
    // All edges survive, and rounded cuts may then enter.
    run.search->eliminate_columns(run.lp, search::Prices(run.lp), infinity);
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
    search::Rounds rounds(run.lp, run.node_bound,
                          plan_with({{Family::blossoms}}, run.search->model()), seed);
    EXPECT_EQ(rounds.run(), search::RoundsEnd::tailed_off);
    pivots_with_cuts += run.pivots_with_cuts;
  }
  EXPECT_GT(pivots_with_cuts, 10);
}

TEST(PrimalMethod, StartsOnlyAtATourThatObeysTheBranchings) {
  const Cycle tour = shuffled_cycle(6, /*seed=*/1);
  const auto obeys_edge = [&](std::size_t place, std::int32_t value) {
    return state_for_tour({.columns = {{key_of(tour[0], tour[place]), value, value}}}, tour)
        .has_value();
  };
  EXPECT_TRUE(obeys_edge(1, 1) && obeys_edge(2, 0));
  EXPECT_FALSE(obeys_edge(1, 0) || obeys_edge(2, 1));
  const auto obeys_set = [&](std::size_t place, Interval side) {
    const search::RowRef row =
        row_for(subtour_cut(CitySet({tour[0], tour[place]}), CutSource::mincut));
    return state_for_tour({.rows = {{row, side, general::State::basic, true}}}, tour).has_value();
  };
  EXPECT_TRUE(obeys_set(2, {4, infinity}) && obeys_set(1, {2, 2}));
  EXPECT_FALSE(obeys_set(1, {4, infinity}) || obeys_set(2, {2, 2}));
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
