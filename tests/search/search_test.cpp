// The search alone, with no heuristic to find the shortest tour for it.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <atomic>
#include <chrono>
#include <new>
#include <stdexcept>
#include <thread>

#include "core/fingerprint.h"
#include "core/parallel.h"
#include "core/rational.h"
#include "tests/search/prepared_search.h"
#include "tests/support/four_threads.h"
#include "tests/support/gap_instances.h"
#include "tests/support/glpk_lp.h"
#include "tests/support/random_instances.h"
#include "tests/support/shortest_tours.h"
#include "verify/verify.h"

namespace subtour {
namespace {

std::atomic<std::int64_t> pivots_on_other_threads = 0;

// These searches are so short that the other threads get a turn only if they are waited for.
search::Failure run_on(int threads, PreparedSearch& run) {
  search::Failure failure = search::Failure::none;
  const auto work = [&] { failure = run.search->run(run.statistics); };
  if (threads == 1) {
    with_threads(1, work);
    return failure;
  }
  std::function<void()>& hook = run.context().options.simplex.after_pivot;
  hook = [earlier = hook, caller = std::this_thread::get_id()] {
    if (earlier) earlier();
    if (std::this_thread::get_id() != caller) {
      pivots_on_other_threads.fetch_add(1, std::memory_order_relaxed);
    } else if (pivots_on_other_threads.load(std::memory_order_relaxed) < 300) {
      std::this_thread::sleep_for(std::chrono::microseconds(20));
    }
  };
  on_four_threads(work);
  return failure;
}

mpq_class length_found(const PreparedSearch& run, const TourShape& shape) {
  const CityOrder tour =
      tour_of_cycle(run.instance, shape, run.problem, run.incumbent.cycle()).cities;
  EXPECT_TRUE(verify_tour(run.instance, shape, tour).valid);
  return true_length(run.instance, shape, tour);
}

// The checker must accept the bound that the search has reached, however it ended.
void expect_proof(PreparedSearch& run, const TourShape& shape, bool is_complete) {
  const std::optional<mpq_class> bound = run.incumbent.exactly().bound;
  if (!bound && !is_complete) return;
  const SavedSearch saved = run.search->saved();
  const TourProof proof{
      .fingerprint = fingerprint_of(run.instance),
      .shape = shape,
      .bound = is_complete && !run.incumbent.has_tour() ? std::nullopt : bound,
      .step = static_cast<std::int64_t>(run.incumbent.step()),
      .argument = proof_tree(saved.nodes, saved.tolls, saved.proof, [](double) { return false; })};
  EXPECT_EQ(verify_tour_proof(run.instance, proof).reason, "");
}

// With no cuts but subtours, it branches most.
TourSearchOptions with_cuts(int choice, int seed) {
  TourSearchOptions options{.seed = static_cast<std::uint64_t>(seed)};
  if (choice == 0) options.families = {};
  if (choice == 1) options.families = {Family::block_blossoms};
  if (choice == 3)
    options.families.insert(options.families.end(), {Family::domino_parity, Family::gomory});
  options.is_primal = choice == 4;
  options.branches_early = choice > 0 && seed % 4 < 2;
  if (seed % 3 == 0) options.most_cuts = 8;
  return options;
}

CityOrder cities_in_order(const Instance& instance) {
  CityOrder tour;
  for (const CityId city : IdRange<CityId>(instance.city_count)) tour.push_back(city);
  return tour;
}

class SearchOnThreads : public testing::TestWithParam<int> {
 protected:
  SearchOnThreads() { pivots_on_other_threads = 0; }

  // From no tour, a poor one, and the second best, in turn.
  void expect_shortest(const Instance& instance, const TourShape& shape, int seed) {
    const std::vector<CityOrder> best = two_shortest_tours(instance, shape);
    for (int turn = 0; turn < 6; ++turn) {
      SCOPED_TRACE(fmt::format("turn {}", turn));
      PreparedSearch run(instance, shape, with_cuts(turn < 3 ? 0 : 1 + (seed + turn) % 4, seed));
      ASSERT_TRUE(run.search || best.empty());
      if (!run.search) return;
      if (turn % 2 == seed % 2) run.context().options.simplex.pivots_before_roughness = 0;
      const CityOrder start =
          turn % 3 == 2 && best.size() == 2 ? best[1] : cities_in_order(instance);
      if (turn % 3 != 0 && verify_tour(instance, shape, start).valid)
        run.incumbent.offer(cycle_of_tour(run.problem, shape, start));

      ASSERT_EQ(run_on(GetParam(), run), search::Failure::none);
      total += run.statistics;
      expect_proof(run, shape, /*is_complete=*/true);
      ASSERT_EQ(run.incumbent.has_tour(), !best.empty());
      if (best.empty()) continue;
      const mpq_class shortest = true_length(instance, shape, best[0]);
      EXPECT_TRUE(run.incumbent.is_proved());
      EXPECT_EQ(length_found(run, shape), shortest);
      EXPECT_TRUE(run.incumbent.standing().bound <= shortest);
    }
  }

  void expect_real_work(std::int64_t least_nodes) const {
    testing::Test::RecordProperty("nodes", static_cast<int>(total.nodes));
    testing::Test::RecordProperty("row_branchings", static_cast<int>(total.row_branchings));
    EXPECT_GE(total.nodes, least_nodes);
    EXPECT_GT(total.column_branchings, 0);
    EXPECT_GT(total.row_branchings, 0);
    EXPECT_GT(total.fixed_columns, 0);
    EXPECT_EQ(pivots_on_other_threads.exchange(0) > 0, GetParam() > 1);
  }

  search::Statistics total;
};

TEST_P(SearchOnThreads, AgreesWithDynamicProgrammingOnRoundTrips) {
  for (int kind = 0; kind < gap_kind_count; ++kind) {
    const std::int64_t before = total.column_branchings + total.row_branchings;
    for (int seed = 0; seed < 21; ++seed) {
      SCOPED_TRACE(fmt::format("{}, seed {}", gap_kind_names[kind], seed));
      expect_shortest(gap_instance(static_cast<GapKind>(kind), 10 + seed % 4, seed), {}, seed);
    }
    EXPECT_GT(total.column_branchings + total.row_branchings, before) << gap_kind_names[kind];
  }
  expect_real_work(1000);
}

TEST_P(SearchOnThreads, AgreesWithDynamicProgrammingOnPaths) {
  for (int kind = 0; kind < gap_kind_count; ++kind) {
    for (int seed = 0; seed < 8; ++seed) {
      SCOPED_TRACE(fmt::format("{}, seed {}", gap_kind_names[kind], seed));
      TourShape shape{.open = true};
      if (seed % 4 != 0) shape.from = CityId{0};
      if (seed % 2 != 0) shape.to = CityId{11};
      expect_shortest(gap_instance(static_cast<GapKind>(kind), 12, 100 + seed), shape, seed);
    }
  }
  expect_real_work(300);
}

TEST_P(SearchOnThreads, AgreesWithGlpkOnDeeperTrees) {
  for (int seed = 0; seed < seeds_to_try(16); ++seed) {
    const Instance instance = seed % 2 == 0 ? random_instance(InstanceKind::points, 45, seed)
                                            : gap_instance(GapKind::sparse, 30, seed);
    const std::optional<double> shortest = glpk_shortest_tour(instance);
    for (int cuts = 0; cuts < 5; ++cuts) {
      SCOPED_TRACE(fmt::format("seed {}, cuts {}", seed, cuts));
      PreparedSearch run(instance, {}, with_cuts(cuts, seed));
      run.context().options.simplex.pivots_before_roughness = 0;
      ASSERT_EQ(run_on(GetParam(), run), search::Failure::none);
      total += run.statistics;
      EXPECT_TRUE(run.incumbent.is_proved());
      EXPECT_EQ(run.incumbent.standing().length, shortest);
      expect_proof(run, {}, /*is_complete=*/true);
    }
  }
  expect_real_work(100);
}

// A search that must branch, from a poor tour.
struct HardCase : PreparedSearch {
  explicit HardCase(int seed, TourSearchOptions options = {.families = {}})
      : PreparedSearch(gap_instance(GapKind::symmetric, 12, seed), {}, std::move(options)),
        shortest(true_length(instance, {}, two_shortest_tours(instance, {}).front())) {
    incumbent.offer(cycle_of_tour(problem, {}, cities_in_order(instance)));
  }

  void expect_tour_and_valid_bound() {
    expect_proof(*this, {}, /*is_complete=*/false);
    ASSERT_TRUE(incumbent.has_tour());
    const double bound = incumbent.standing().bound;
    EXPECT_TRUE(bound == -infinity || bound <= shortest);
    EXPECT_TRUE(length_found(*this, {}) == shortest || !incumbent.is_proved());
  }

  mpq_class shortest;
};

TEST_P(SearchOnThreads, LpsThatStallLeaveATourAndAValidBound) {
  int given_up = 0;
  int proved = 0;
  for (int seed = 0; seed < seeds_to_try(40); ++seed) {
    SCOPED_TRACE(seed);
    HardCase run(seed);
    run.context().options.most_pivots_per_row = 0.05 * (seed % 4);
    const search::Failure failure = run_on(GetParam(), run);
    run.expect_tour_and_valid_bound();
    EXPECT_TRUE(run.incumbent.is_proved() || failure == search::Failure::rounding);
    ++(run.incumbent.is_proved() ? proved : given_up);
  }
  EXPECT_GT(given_up, 0);
  EXPECT_GT(proved, 0);
}

TEST_P(SearchOnThreads, ALackOfMemoryOrAStopAtAnyPivotLeavesATourAndAValidBound) {
  int failures = 0;
  int stops = 0;
  for (int seed = 0; seed < seeds_to_try(60); ++seed) {
    SCOPED_TRACE(seed);
    std::atomic<bool> cancel = false;
    HardCase run(seed, {.families = {}, .deadline = {std::nullopt, &cancel}});
    std::atomic<int> pivots_left = seed;
    run.context().options.simplex.after_pivot = [&] {
      if (pivots_left-- != 0) return;
      if (seed % 2 == 0) throw std::bad_alloc();
      cancel = true;
    };
    try {
      failures += run_on(GetParam(), run) == search::Failure::memory ? 1 : 0;
    } catch (const Stopped&) {
      ++stops;
    }
    run.expect_tour_and_valid_bound();
  }
  EXPECT_GT(failures, 3);
  EXPECT_GT(stops, 3);
}

INSTANTIATE_TEST_SUITE_P(OneAndFour, SearchOnThreads, testing::Values(1, 4));

// With no tour, all of its more than 100 edges a city survive.
TEST(SearchTurns, ARootWaitsForATourThatWouldEliminateEdges) {
  PreparedSearch run(random_instance(InstanceKind::points, 220, 1), {}, {.families = {}});
  const auto branchings_after = [&](bool expects_shorter_tour) {
    const TourSearch::Turn turn{.pivots = 1, .expects_shorter_tour = expects_shorter_tour};
    EXPECT_EQ(run.search->run(run.statistics, turn), search::Failure::none);
    EXPECT_FALSE(run.search->is_over());
    return run.statistics.column_branchings + run.statistics.row_branchings;
  };
  EXPECT_EQ(branchings_after(true), 0);
  EXPECT_GT(branchings_after(false), 0);
}

TEST(SearchChecks, ACutThatTheBestTourViolatesIsAnError) {
  HardCase run(0);
  const Cycle tour = run.incumbent.cycle();
  Cut cut = subtour_cut(CitySet({tour[0], tour[1], tour[2]}), CutSource::comb);
  search::NodeLp lp = run.root_lp();
  EXPECT_NO_THROW(lp.add_cuts({row_for(cut)}));
  cut.demand += 2;
  EXPECT_THROW(lp.add_cuts({row_for(cut)}), std::logic_error);
}

TEST(SearchChecks, ABoundAboveATourIsAnErrorWhicheverComesFirst) {
  HardCase run(0);
  const double poor = run.incumbent.standing().length;
  EXPECT_THROW(run.incumbent.raise_bound(poor + 0.5), std::logic_error);
  run.incumbent.raise_bound(poor);
  const CityOrder best = two_shortest_tours(run.instance, {}).front();
  EXPECT_THROW(run.incumbent.offer(cycle_of_tour(run.problem, {}, best)), std::logic_error);
  EXPECT_THROW(run.incumbent.offer(Cycle(12, CityId{0})), std::logic_error);
}

}  // namespace
}  // namespace subtour
