#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <subtour/subtour.h>

#include <atomic>
#include <cmath>
#include <future>
#include <stdexcept>
#include <vector>

#include "tests/api/examples.h"

namespace subtour::api {
namespace {

std::string exact_bound(const Problem& problem, Options options = {}) {
  options.exact = true;
  return solve_bound(problem, options).exact;
}

TEST(Library, SolvesPoints) {
  EXPECT_EQ(exact_bound(Problem::from_points(rectangle())), "14");
  EXPECT_EQ(exact_bound(Problem::from_points(rectangle(), Metric::euclidean, {{2, 0}})), "16");
  EXPECT_EQ(exact_bound(Problem::from_points({{0, 0}, {1, 0}, {0, 0, 2}}, Metric::manhattan)), "6");
  EXPECT_EQ(exact_bound(Problem::from_points({{1, 1}})), "0");
}

TEST(Library, HasTheMetricsOfTheFiles) {
  for (const char* name : {"euclidean", "manhattan", "maximum", "haversine", "EUC_2D", "MAN_2D",
                           "MAX_2D", "CEIL_2D", "ATT", "GEO", "GEOM"}) {
    const Metric metric = metric_named(name).value();
    const Problem made = Problem::from_points({{10.5, 20.25}, {33.1, 41.7}, {2, 60}}, metric);
    const Problem read = read_problem(Input::from_text("10.5 20.25\n33.1 41.7\n2 60\n"),
                                      {.format = Format::points, .metric = metric})
                             .problem;
    EXPECT_EQ(metric_name(made), name);
    EXPECT_EQ(made.metric(), metric);
    EXPECT_EQ(made.cost(0, 1), read.cost(1, 0)) << name;
  }
}

TEST(Library, DescribesAProblem) {
  const Problem graph = Problem::from_edges(3, {{0, 1, 5}}, Direction::directed, {{0, 1}});
  EXPECT_EQ(graph.cost_source(), CostSource::edges);
  EXPECT_EQ(graph.direction(), Direction::directed);
  EXPECT_EQ(graph.cost(1, 0), no_edge);
  EXPECT_THAT(graph.fixed_edges(), testing::ElementsAre(testing::FieldsAre(0, 1)));
  EXPECT_FALSE(graph.metric() || graph.has_points() || graph.has_labels());
  EXPECT_EQ(graph.label(2), "");
  EXPECT_THAT(box().point(2), testing::FieldsAre(3, 4, 0));
  expect_refusal("no coordinates", [&] { (void)graph.point(0); });
  expect_refusal("to itself", [&] { (void)graph.cost(1, 1); });
  expect_refusal("names city 3", [&] { (void)graph.label(3); });
}

TEST(Library, StrongerRelaxationsGiveMoreAndCountTheirCuts) {
  const Problem problem = scattered(100);
  const Bound subtour = solve_bound(problem, {.keep = Keep::nothing});
  const Bound comb = solve_bound(problem, {.relaxation = Relaxation::comb});
  EXPECT_GT(comb.lower_bound.value(), subtour.lower_bound.value() + 1e-6);
  EXPECT_TRUE(subtour.edges.empty() && !subtour.solution);
  EXPECT_GT(subtour.statistics.pivots.dual, 0);
  const auto blossoms = testing::Contains(testing::FieldsAre("blossom", testing::Gt(0)));
  EXPECT_THAT(comb.statistics.cuts, blossoms);
  EXPECT_THAT(subtour.statistics.cuts, testing::Not(blossoms));
}

TEST(Library, NamesTheRuleThatOptionsBreak) {
  const auto rule = [](const Options& options) {
    return rule_broken_by([&] { check_options(options); });
  };
  EXPECT_EQ(rule({.relaxation = Relaxation::comb, .exact = true}), Rule::exact_needs_nested_cuts);
  EXPECT_EQ(rule({.relaxation = Relaxation::treetope, .certificate = true}),
            Rule::certificate_needs_all_subtours);
  EXPECT_EQ(rule({.relaxation = Relaxation::treetope, .exact = true}), std::nullopt);
}

TEST(Library, SolvesPaths) {
  const Problem problem = Problem::from_points(rectangle());
  EXPECT_EQ(exact_bound(problem, {.open_path = true}), "10");
  EXPECT_EQ(exact_bound(problem, {.open_path = true, .first_city = 0, .last_city = 1}), "11");
}

TEST(Library, SolvesMatrices) {
  const std::vector<double> costs{NAN, 1, 2, 1, 0, 0.5, 2, 0.5, 0};
  EXPECT_EQ(exact_bound(Problem::from_matrix(3, costs, Direction::undirected)), "7/2");

  const Bound bound =
      solve_bound(Problem::from_matrix(3, {0, no_edge, 1, 2, 0, 9, 9, 4, 0}, Direction::directed));
  EXPECT_EQ(bound.status, Status::optimal);
  using testing::FieldsAre;
  EXPECT_THAT(bound.edges,
              testing::UnorderedElementsAre(FieldsAre(0, 2, 1, 1), FieldsAre(2, 1, 4, 1),
                                            FieldsAre(1, 0, 2, 1)));
}

TEST(Library, TellsRelaxationsApartAndExplainsInfeasibility) {
  const Problem triangles = Problem::from_edges(
      6, {{1, 0, 1}, {1, 2, 1}, {2, 0, 1}, {3, 4, 1}, {4, 5, 1}, {5, 3, 1}, {0, 3, no_edge}},
      Direction::undirected);
  EXPECT_EQ(exact_bound(triangles, {.relaxation = Relaxation::two_factor}), "6");
  const Bound bound = solve_bound(triangles);
  EXPECT_EQ(bound.status, Status::infeasible);
  EXPECT_FALSE(bound.lower_bound);
  EXPECT_NE(bound.reason, "");
}

TEST(Library, RefusesBadProblems) {
  const auto points = [](const std::vector<Point>& list, Metric metric = Metric::euclidean) {
    return [=] { (void)Problem::from_points(list, metric); };
  };
  expect_refusal("number of cities", points({}));
  expect_refusal("city 1 has the coordinate nan", points({{0, 0}, {0, NAN}}));
  expect_refusal("span", points({{-1e15, 0}, {1e15, 0}}));
  expect_refusal("latitude", points({{91, 0}}, Metric::haversine));
  expect_refusal("ATT takes no height", points({{0, 0, 1}}, Metric::att));
  expect_refusal("unknown metric", points({{0, 0}}, Metric{99}));

  const auto matrix = [](const std::vector<double>& costs) {
    return [=] { (void)Problem::from_matrix(2, costs, Direction::undirected); };
  };
  expect_refusal("3 were given", matrix({0, 1, 1}));
  expect_refusal("not symmetric", matrix({0, 1, 2, 0}));
  expect_refusal("is nan", matrix({0, NAN, NAN, 0}));
  expect_refusal("is -inf", matrix({0, -no_edge, -no_edge, 0}));

  const auto graph = [](const std::vector<Edge>& edges, const std::vector<FixedEdge>& fixed = {}) {
    return [=] { (void)Problem::from_edges(3, edges, Direction::undirected, fixed); };
  };
  expect_refusal("names city 3", graph({{0, 3, 1}}));
  expect_refusal("to itself", graph({{1, 1, 1}}));
  expect_refusal("twice", graph({{0, 1, 1}, {1, 0, 2}}));
  expect_refusal("1e15", graph({{0, 1, 2e15}}));
  expect_refusal("a fixed edge names city -1", graph({}, {{-1, 0}}));
  expect_refusal("twice", graph({}, {{0, 1}, {1, 0}}));
}

TEST(Library, RefusesBadOptions) {
  const auto solve = [](const Options& options) {
    return [=] { (void)solve_bound(Problem::from_points(rectangle()), options); };
  };
  expect_refusal("open_path", solve({.first_city = 0}));
  expect_refusal("last_city names city 4", solve({.open_path = true, .last_city = 4}));
  expect_refusal("both 1", solve({.open_path = true, .first_city = 1, .last_city = 1}));
  expect_refusal("threads", solve({.threads = -1}));
  expect_refusal("time_limit", solve({.time_limit = NAN}));
}

TEST(Library, StopsWithAValidBound) {
  const Problem problem = scattered(500);
  const double optimum = solve_bound(problem, {.time_limit = INFINITY}).lower_bound.value();
  std::atomic<bool> cancel = false;
  const auto listen = [&](const Progress& now) {
    EXPECT_LE(now.lower_bound, optimum + 1e-9);
    if (now.phase == "primal") cancel = true;
  };
  const Bound cancelled = solve_bound(problem, {.cancel = &cancel, .progress = listen});
  EXPECT_EQ(cancelled.status, Status::cancelled);
  EXPECT_LE(cancelled.lower_bound.value(), optimum);

  const Bound late = solve_bound(problem, {.time_limit = 0.0});
  EXPECT_EQ(late.status, Status::time_limit);
  EXPECT_LE(late.lower_bound.value(), optimum);
}

TEST(Library, PassesOnWhatTheCallbackThrows) {
  const auto give_up = [](const Progress&) { throw std::domain_error("enough"); };
  EXPECT_THROW((void)solve_bound(scattered(20), {.progress = give_up}), std::domain_error);
}

TEST(Library, RunsTwoSolvesAtOnce) {
  const Problem problem = scattered(400);
  const auto round_trip = [&] { return exact_bound(problem); };
  const auto path = [&] { return exact_bound(problem, {.open_path = true}); };
  auto first = std::async(std::launch::async, round_trip);
  auto second = std::async(std::launch::async, path);
  const std::vector together{first.get(), second.get()};
  EXPECT_THAT(together, testing::ElementsAre(round_trip(), path()));
}

}  // namespace
}  // namespace subtour::api
