#include "solver/tour/tour.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <vector>

#include "api/subtour/subtour.h"
#include "io/read_instance.h"
#include "solver/bound/bound.h"
#include "solver/tour/user_tour.h"
#include "tests/support/random_instances.h"
#include "tests/support/reference_values.h"
#include "tests/support/shortest_tours.h"
#include "verify/verify.h"

namespace subtour {
namespace {

// `forbidden` if there is no tour.
double shortest_length(const Instance& instance, const TourShape& shape) {
  const std::vector<CityOrder> best = two_shortest_tours(instance, shape);
  return best.empty() ? forbidden : verify_tour(instance, shape, best.front()).length.value();
}

void expect_valid(const Instance& instance, const TourShape& shape, const TourResult& result) {
  ASSERT_TRUE(result.tour && result.lower_bound);
  const TourVerdict verdict = verify_tour(instance, shape, result.tour->cities);
  EXPECT_EQ(verdict.length, result.tour->length) << verdict.reason;
  EXPECT_LE(*result.lower_bound, result.tour->length);
  EXPECT_TRUE(shape.open || result.tour->cities.front() == CityId{0});
}

void expect_answer(const Instance& instance, const TourOptions& options, double shortest) {
  const TourResult result = solve_tour(instance, options);
  ASSERT_EQ(result.status == Status::infeasible, shortest == forbidden);
  ASSERT_EQ(result.reason.empty(), shortest != forbidden);
  if (shortest == forbidden) return;
  expect_valid(instance, options.shape, result);
  const double noise = result.has_whole_costs ? 0.0 : 1e-9 * std::abs(shortest);
  EXPECT_LE(result.lower_bound, shortest);
  if (options.method == TourMethod::heuristic && result.status == Status::feasible) return;
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(result.tour.value().length, shortest, noise);
}

void expect_shortest(const Instance& instance, const TourShape& shape, int threads = 1) {
  const double shortest = shortest_length(instance, shape);
  for (const TourMethod method : {TourMethod::dual, TourMethod::heuristic}) {
    expect_answer(instance, {.shape = shape, .method = method, .threads = threads}, shortest);
  }
}

std::vector<TourShape> shapes_between(CityId from, CityId to) {
  return {{},
          {.open = true},
          {.open = true, .from = from},
          {.open = true, .to = to},
          {.open = true, .from = from, .to = to}};
}

TEST(Tour, AgreesWithDynamicProgramming) {
  for (int kind = 0; kind < instance_kind_count; ++kind) {
    for (int seed = 0; seed < seeds_to_try(24); ++seed) {
      SCOPED_TRACE(fmt::format("{}, seed {}", instance_kind_names[kind], seed));
      const std::int32_t count = 3 + seed % 12;
      const Instance instance = random_instance(static_cast<InstanceKind>(kind), count, seed);
      const std::vector<TourShape> shapes = shapes_between(CityId{2}, CityId{seed % 2});
      expect_shortest(instance, shapes[0], 1 + seed % 2);
      expect_shortest(instance, shapes[1 + (seed + seed / 12 + kind) % 4]);
    }
  }
}

TEST(Tour, TakesOneToThreeCities) {
  for (const std::int32_t count : {1, 2, 3}) {
    Instance points{.city_count = count};
    std::vector<double> costs;
    for (int city = 0; city < count; ++city) {
      points.points.push_back({3.0 * city, 4.0 * city * city, 0.0});
      for (int to = 0; to < count; ++to) costs.push_back(1.0 + (5 * city + to * to) % 7);
    }
    const Instance arcs{.city_count = count,
                        .metric = Metric::matrix,
                        .directed = true,
                        .matrix = CostMatrix::directed(count, costs)};
    for (const TourShape& shape : shapes_between(CityId{count - 1}, CityId{0})) {
      expect_shortest(points, shape);
      expect_shortest(arcs, shape);
    }
  }
}

TEST(Tour, ThePetersenGraphHasOnlyFractionalTours) {
  Instance graph{.city_count = 10, .metric = Metric::edge_list};
  const auto join = [&](int u, int v) {
    graph.edges.push_back({CityId{std::min(u, v)}, CityId{std::max(u, v)}, 1.0});
  };
  for (int city = 0; city < 5; ++city) {
    join(city, (city + 1) % 5);
    join(city, city + 5);
    join(city + 5, (city + 2) % 5 + 5);
  }
  std::ranges::sort(graph.edges, {}, [](const Edge& edge) { return CityPair{edge.u, edge.v}; });
  EXPECT_EQ(solve_bound(graph, {}).status, Status::optimal);
  expect_shortest(graph, {});
  expect_shortest(graph, {.open = true});
}

TEST(Tour, TellsWholeCostsFromRealOnes) {
  Instance instance{.city_count = 3, .metric = Metric::euclidean};
  for (const Point& point : {Point{0, 0, 0}, {3, 0, 0}, {3, 4, 0}})
    instance.points.push_back(point);
  EXPECT_EQ(1.0, cost_step(instance));
  instance.points[CityId{2}][1] = 5;
  EXPECT_EQ(0.0, cost_step(instance));
  instance.metric = Metric::manhattan;
  EXPECT_EQ(1.0, cost_step(instance));
  EXPECT_EQ(1.0, cost_step({.city_count = 2,
                            .metric = Metric::matrix,
                            .directed = true,
                            .matrix = CostMatrix::directed(2, {0.5, forbidden, -1, 0.5})}));
  EXPECT_EQ(0.0, cost_step(random_instance(InstanceKind::real_costs, 5, 0)));
}

TEST(Tour, ProvesTheSmallInstancesOfTsplib) {
  SKIP_WITHOUT_SHARED_FILES();
  const std::int32_t most_cities = std::max(test_size(200), 60);
  for (const ReferenceRow& row : reference_rows()) {
    if (row.collection != "tsplib" || row.cities > most_cities || !row.optimum) continue;
    SCOPED_TRACE(row.name);
    expect_answer(read_instance(row.path, {}).instance, {}, *row.optimum);
  }
}

TEST(Tour, BlossomsAndCombsGiveTheKnownBounds) {
  SKIP_WITHOUT_SHARED_FILES();
  const auto bound = [](const std::string& name, Relaxation relaxation) {
    const std::string path = shared_instance_path("tsplib/" + name + ".tsp");
    return solve_bound(read_instance(path, {}).instance, {.relaxation = relaxation}).lower_bound;
  };
  expect_reference_value(bound("dantzig42", Relaxation::blossom), 698);
  expect_reference_value(bound("kroA100", Relaxation::blossom), 21240.8);
  expect_reference_value(bound("gr120", Relaxation::blossom), 6940.666667);
  expect_reference_value(bound("dantzig42", Relaxation::comb), 699);
}

TEST(Tour, AStartIsNeverMadeWorse) {
  for (const InstanceKind kind : {InstanceKind::clusters, InstanceKind::directed}) {
    const Instance instance = random_instance(kind, 30, 1);
    for (const TourShape& shape : shapes_between(CityId{7}, CityId{3})) {
      const UserTour best = solve_tour(instance, {.shape = shape}).tour.value();
      const TourResult again =
          solve_tour(instance, {.shape = shape, .start = best.cities, .end_time = Clock::now()});
      expect_valid(instance, shape, again);
      EXPECT_LE(again.tour.value().length, best.length);
    }
  }
}

TEST(Tour, StopsAtTheGap) {
  const Instance instance = random_instance(InstanceKind::points, 500, 1);
  for (const TourMethod method : {TourMethod::dual, TourMethod::heuristic}) {
    const TourResult result = solve_tour(instance, {.method = method, .gap = 0.05});
    expect_valid(instance, {}, result);
    EXPECT_EQ(result.status, Status::feasible);
    EXPECT_GE(result.lower_bound, 0.95 * result.tour.value().length);
    EXPECT_EQ(result.statistics.nodes, 0);
  }
}

TEST(Tour, ATimeLimitGivesATourAndABound) {
  const Instance instance = random_instance(InstanceKind::clusters, 2000, 1);
  for (const int milliseconds : {0, 20, 200}) {
    const TourResult result =
        solve_tour(instance, {.end_time = Clock::now() + std::chrono::milliseconds(milliseconds)});
    EXPECT_EQ(result.status, Status::time_limit);
    expect_valid(instance, {}, result);
  }
}

TEST(Tour, CanBeCancelledInEveryPhase) {
  const Instance instance = random_instance(InstanceKind::points, 300, 2);
  for (const Phase phase : {Phase::graph, Phase::primal, Phase::dual, Phase::separation,
                            Phase::heuristic, Phase::search}) {
    std::atomic<bool> cancel = false;
    Progress last{.phase = Phase::graph, .round = 0, .lower_bound = -infinity};
    const auto watch = [&](const Progress& now) {
      EXPECT_GE(now.lower_bound, last.lower_bound);
      EXPECT_LE(now.length.value_or(forbidden), last.length.value_or(forbidden));
      last = now;
      if (now.phase == phase) cancel = true;
    };
    std::vector<CityId> told;
    const TourResult result = solve_tour(
        instance, {.cancel = &cancel, .progress = watch, .better_tour = [&](const UserTour& tour) {
                     told = tour.cities;
                   }});
    EXPECT_EQ(result.status, Status::interrupted);
    expect_valid(instance, {}, result);
    EXPECT_EQ(told, result.tour.value().cities);
  }
}

TEST(Tour, OneThreadGivesTheSameTourEachTime) {
  const Instance instance = random_instance(InstanceKind::lattice, 77, 3);
  const Instance scattered = random_instance(InstanceKind::points, 80, 3);
  for (const Instance* const which : {&instance, &scattered}) {
    for (const TourMethod method : {TourMethod::dual, TourMethod::heuristic}) {
      const TourOptions options{.method = method, .seed = 5, .threads = 1};
      EXPECT_EQ(solve_tour(*which, options).tour.value().cities,
                solve_tour(*which, options).tour.value().cities);
    }
  }
}

TEST(Tour, TheLibraryGivesTours) {
  const auto problem = api::Problem::from_points({{0, 0}, {3, 4}, {3, 0}, {0, 4}});
  const api::Tour round = api::solve_tour(problem);
  EXPECT_EQ(round.status, api::Status::optimal);
  EXPECT_EQ(round.cities, (std::vector{0, 2, 1, 3}));
  EXPECT_EQ(round.length, 14.0);
  const api::Tour path =
      api::solve_tour(problem, {.open_path = true, .last_city = 0, .start = {1, 2, 3, 0}});
  EXPECT_EQ(path.cities, (std::vector{3, 1, 2, 0}));
  for (const api::TourOptions& bad : {api::TourOptions{.gap = 5},
                                      {.start = {0, 1, 1, 2}},
                                      {.start = {0, 1, 2, 4}},
                                      {.first_city = 1}}) {
    EXPECT_THROW((void)api::solve_tour(problem, bad), std::invalid_argument);
  }
}

}  // namespace
}  // namespace subtour
