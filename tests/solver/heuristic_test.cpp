#include "solver/tour/heuristic/heuristic.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "core/parallel.h"
#include "solver/tour/heuristic/array_tour.h"
#include "tests/solver/solved_case.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

// Runs every call, checks what each promises, and returns the final length.
double checked_length(const SolvedCase& solved, std::int64_t kicks) {
  const Problem& problem = solved.problem;
  const TourHeuristic heuristic = solved.heuristic();
  const Cycle start = heuristic.follow(solved.point());
  const Cycle better = heuristic.improve(start, {.kicks = kicks, .seed = 1});
  expect_cycle(problem, quick_cycle(problem));
  expect_cycle(problem, start);
  expect_cycle(problem, better);
  EXPECT_LE(length_of(problem, better), length_of(problem, start));
  return length_of(problem, better);
}

TEST(TourHeuristic, FindsTheShortestTourOfAFewCities) {
  for (int kind = 0; kind < instance_kind_count; ++kind) {
    for (int seed = 0; seed < seeds_to_try(18); ++seed) {
      SCOPED_TRACE(fmt::format("{} seed {}", instance_kind_names[kind], seed));
      const SolvedCase solved(random_instance(static_cast<InstanceKind>(kind), 3 + seed % 6, seed));
      const double shortest = shortest_by_enumeration(solved.instance);
      if (shortest == forbidden) continue;
      EXPECT_NEAR(checked_length(solved, 100), shortest, 1e-9 * (1.0 + std::abs(shortest)));
    }
  }
}

TEST(TourHeuristic, FindsToursAndPathsOfEveryKind) {
  const std::vector<TourShape> shapes = {
      {}, {.open = true}, {.open = true, .from = CityId{3}, .to = CityId{7}}};
  for (int kind = 0; kind < instance_kind_count; ++kind) {
    for (int seed = 0; seed < seeds_to_try(6); ++seed) {
      SCOPED_TRACE(fmt::format("{} seed {}", instance_kind_names[kind], seed));
      const SolvedCase solved(random_instance(static_cast<InstanceKind>(kind), 20 + 9 * seed, seed),
                              shapes[seed % 3]);
      if (solved.bound) {
        EXPECT_LT(checked_length(solved, 100), forbidden);
      }
    }
  }
}

TEST(TourHeuristic, WorksFromAnUnsolvedLp) {
  for (const Phase stop : {Phase::primal, Phase::separation}) {
    for (const InstanceKind kind : {InstanceKind::clusters, InstanceKind::directed}) {
      const SolvedCase stopped(random_instance(kind, 150, 1), {}, stop);
      EXPECT_LT(checked_length(stopped, 150), 1.15 * *SolvedCase(stopped.instance).bound);
    }
  }
}

TEST(TourHeuristic, SharesALargeCycleOutWithTheSameResultOnAnyThreads) {
  const SolvedCase solved(random_instance(InstanceKind::points, 17'000, 1),
                          {.open = true, .from = CityId{5}});
  const TourHeuristic heuristic = solved.heuristic();
  const Cycle start = heuristic.follow(solved.point());
  Cycle alone;
  with_threads(1, [&] { alone = heuristic.improve(start, {.kicks = 300, .seed = 4}); });
  EXPECT_EQ(heuristic.improve(start, {.kicks = 300, .seed = 4}), alone);
  expect_cycle(solved.problem, alone);
  EXPECT_LT(length_of(solved.problem, alone), 1.03 * *solved.bound);
}

TEST(TourHeuristic, StopsAtTheDeadlineOrWhenShortEnough) {
  const SolvedCase solved(random_instance(InstanceKind::points, 300, 2));
  const TourHeuristic heuristic = solved.heuristic();
  const Cycle start = quick_cycle(solved.problem);
  constexpr std::int64_t endless = std::int64_t{1} << 60;
  const std::atomic<bool> cancel = true;
  EXPECT_EQ(heuristic.improve(start, {.kicks = endless, .deadline = {std::nullopt, &cancel}}),
            start);
  const double enough = length_of(solved.problem, heuristic.improve(start, {.kicks = 100}));
  EXPECT_EQ(
      length_of(solved.problem, heuristic.improve(start, {.kicks = endless, .enough = enough})),
      enough);
}

// A weight that tells edges apart.
Weight link_between(CityId u, CityId v) { return (index_of(u) + 1) * (index_of(v) + 1); }

// Cuts the tour at random, shuffles and reverses the pieces, and returns the cycle that should
// result.
Cycle rearrange_at_random(ArrayTour& tour, RandomDraws& draws) {
  std::vector<ArrayTour::Piece> pieces;
  const std::int32_t shift = draws.between(0, tour.size() - 1);
  for (std::int32_t first = 0; first < tour.size();) {
    const std::int32_t last = std::min(first + draws.between(0, tour.size() - 2), tour.size() - 1);
    ArrayTour::Piece piece{tour.wrap(first + shift), tour.wrap(last + shift),
                           draws.between(0, 1) == 0};
    if (!piece.is_forward) std::swap(piece.first, piece.last);
    pieces.insert(pieces.begin() + draws.between(0, count_of(pieces)), piece);
    first = last + 1;
  }
  Cycle expected;
  for (std::size_t at = 0; at < pieces.size(); ++at) {
    ArrayTour::Piece& piece = pieces[at];
    for (std::int32_t place = piece.first; place != piece.last;
         place = tour.wrap(place + (piece.is_forward ? 1 : -1))) {
      expected.push_back(tour.city_at(place));
    }
    expected.push_back(tour.city_at(piece.last));
    piece.link =
        link_between(expected.back(), tour.city_at(pieces[(at + 1) % pieces.size()].first));
  }
  tour.rearrange(pieces);
  return expected;
}

Cycle in_normal_form(Cycle cycle) {
  std::rotate(cycle.begin(), std::min_element(cycle.begin(), cycle.end()), cycle.end());
  if (cycle[1] > cycle.back()) std::reverse(cycle.begin() + 1, cycle.end());
  return cycle;
}

TEST(ArrayTour, AgreesWithAPlainVector) {
  for (std::int32_t size = 3; size < 30; ++size) {
    RandomDraws draws(size);
    Cycle committed = cities_in_order(size);
    std::vector<Weight> weights;
    for (const CityId city : committed)
      weights.push_back(link_between(city, committed[(index_of(city) + 1) % size]));
    ArrayTour tour(weights);
    for (int step = 0; step < 100; ++step) {
      Cycle expected = rearrange_at_random(tour, draws);
      if (draws.between(0, 3) == 0) {
        tour.commit();
        committed = expected;
      } else if (draws.between(0, 2) == 0) {
        tour.roll_back();
        expected = committed;
      }
      ASSERT_EQ(in_normal_form(tour.cities()), in_normal_form(expected));
      for (std::int32_t place = 0; place < size; ++place) {
        ASSERT_EQ(tour.place_of(tour.city_at(place)), place);
        ASSERT_EQ(tour.weight_after(place),
                  link_between(tour.city_at(place), tour.city_at(tour.wrap(place + 1))));
      }
    }
  }
}

TEST(Heuristic, AQuickCycleOfALongEdgeListHeedsItsDeadline) {
  constexpr std::int32_t cities = 70'000;
  Instance ring{.city_count = cities, .metric = Metric::edge_list};
  for (const CityId city : IdRange<CityId>(cities))
    ring.edges.push_back({city, CityId{(index_of(city) + 3) % cities}, 1.0});
  const Problem problem = tour_problem(ring);
  const Deadline passed(Clock::now(), nullptr);
  EXPECT_THROW(static_cast<void>(problem.network->starting_edges(passed)), Stopped);
  expect_cycle(problem, quick_cycle(problem, passed));
  EXPECT_EQ(length_of(problem, quick_cycle(problem)), cities);
}

}  // namespace
}  // namespace subtour
