#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <random>

#include "solver/bound/bound.h"
#include "tests/support/layouts.h"
#include "verify/verify.h"

namespace subtour {
namespace {

Instance random_matrix(int count, bool directed, std::mt19937& random) {
  std::vector<double> costs(directed ? count * count : count * (count - 1) / 2);
  for (double& cost : costs)
    cost = random() % 5 == 0 ? forbidden : static_cast<double>(random() % 40) - 10;
  return {.city_count = count,
          .metric = Metric::matrix,
          .directed = directed,
          .matrix =
              directed ? CostMatrix::directed(count, costs) : CostMatrix::symmetric(count, costs)};
}

double shortest_by_enumeration(const Instance& instance, const TourShape& shape) {
  std::vector<CityId> order;
  for (const CityId city : IdRange<CityId>(instance.city_count)) order.push_back(city);
  double shortest = forbidden;
  do {
    if (shape.from.value_or(order.front()) != order.front() ||
        shape.to.value_or(order.back()) != order.back())
      continue;
    double length = shape.open ? 0.0 : cost_of(instance, order.back(), order.front());
    for (std::size_t at = 1; at < order.size(); ++at)
      length += cost_of(instance, order[at - 1], order[at]);
    shortest = std::min(shortest, length);
  } while (std::next_permutation(order.begin(), order.end()));
  return shortest;
}

TourShape shape_number(int number) {
  return {.open = number > 0,
          .from = number % 2 == 0 && number > 0 ? std::optional(CityId{1}) : std::nullopt,
          .to = number > 2 ? std::optional(CityId{0}) : std::nullopt};
}

TEST(Shapes, BoundsAreCertifiedAndNearlyAlwaysTheShortestTourOfFewCities) {
  int equal = 0;
  constexpr int seeds = 700;
  for (int seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const int count = 2 + seed % 6;
    const Instance instance = seed % 7 == 0 ? laid_out(Layout::uniform, count, seed)
                                            : random_matrix(count, random() % 2 == 0, random);
    const TourShape shape = shape_number(seed % 5);
    const BoundResult result =
        solve_bound(instance, {.shape = shape, .certificate = true, .keep = Keep::support});
    const double shortest = shortest_by_enumeration(instance, shape);
    ASSERT_LE(result.lower_bound.value_or(forbidden), shortest);
    equal += result.lower_bound.value_or(forbidden) == shortest ? 1 : 0;
    EXPECT_EQ(result.reason.empty(), result.lower_bound.has_value());
    if (!result.lower_bound) continue;
    const Verdict verdict = verify_certificate(instance, *result.certificate);
    EXPECT_TRUE(verdict.valid) << verdict.reason;
    double cost = 0.0;
    for (const auto& edge : result.solution->city_edges())
      cost += edge.value * cost_of(instance, edge.u, edge.v);
    EXPECT_NEAR(cost, *result.lower_bound, 1e-6);
  }
  EXPECT_GT(equal, seeds * 9 / 10);
}

TEST(Shapes, OpenPathsThroughEveryLayoutAreCertified) {
  int seed = 0;
  for (const Layout layout : all_layouts) {
    for (const int number : {1, 2, 4}) {
      const Instance instance = laid_out(layout, 600, ++seed);
      const BoundResult result =
          solve_bound(instance, {.shape = shape_number(number), .certificate = true});
      const Verdict verdict = verify_certificate(instance, *result.certificate);
      EXPECT_TRUE(verdict.valid) << seed << ": " << verdict.reason;
    }
  }
}

TEST(Precision, HugeCostsForMissingEdgesDoNotBlurSmallOnes) {
  for (int seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    // Tight groups on a ring, with few real edges between them.
    constexpr int count = 96;
    std::vector<double> costs;
    for (int u = 0; u < count; ++u) {
      for (int v = 0; v < u; ++v) {
        const bool is_real =
            u / 12 == v / 12 || u - v == 1 || u - v == count - 1 || random() % 300 == 0;
        const double cost = (u / 12 == v / 12 ? 0.0 : 1.0) + static_cast<double>(random()) / 3e10;
        costs.push_back(is_real ? cost : 1e12);
      }
    }
    const Instance instance{.city_count = count,
                            .metric = Metric::matrix,
                            .matrix = CostMatrix::symmetric(count, costs)};
    const double optimum = *solve_bound(instance, {.exact = true}).lower_bound;
    const double bound = *solve_bound(instance, {}).lower_bound;
    EXPECT_LE(bound, optimum);
    EXPECT_NEAR(bound, optimum, 1e-10 * optimum);
  }
}

std::string reason_for(int count, const std::vector<std::pair<int, int>>& edges,
                       const std::vector<CityPair>& fixed = {}) {
  Instance instance{.city_count = count, .metric = Metric::edge_list, .fixed_edges = fixed};
  for (const auto& [u, v] : edges) instance.edges.push_back({CityId{u}, CityId{v}, 1.0});
  return solve_bound(instance, {}).reason;
}

TEST(Infeasibility, HasASimpleReasonWhereThereIsOne) {
  using testing::HasSubstr;
  EXPECT_THAT(reason_for(1'000'000'000, {{0, 1}}), HasSubstr("cannot connect"));
  EXPECT_THAT(reason_for(4, {{0, 1}, {0, 2}, {1, 2}, {2, 3}}),
              HasSubstr("city 4 has only one edge"));
  EXPECT_THAT(reason_for(6, {{0, 1}, {0, 2}, {1, 2}, {3, 4}, {3, 5}, {4, 5}}),
              HasSubstr("city 1 with city 4"));
  const std::vector<std::pair<int, int>> complete = {{0, 1}, {0, 2}, {0, 3},
                                                     {1, 2}, {1, 3}, {2, 3}};
  const auto pair = [](int u, int v) { return CityPair{CityId{u}, CityId{v}}; };
  EXPECT_THAT(reason_for(4, complete, {pair(0, 1), pair(0, 2), pair(0, 3)}),
              HasSubstr("city 1 has more fixed"));
  EXPECT_THAT(reason_for(4, complete, {pair(0, 1), pair(0, 2), pair(1, 2)}),
              HasSubstr("close a cycle"));
}

TEST(Stopping, InAnyPhaseLeavesAValidAndUsefulBound) {
  const Instance instance = laid_out(Layout::uniform, 1500, 1);
  const double optimum = *solve_bound(instance, {}).lower_bound;
  for (int calls_left = 1; calls_left <= 12; ++calls_left) {
    SCOPED_TRACE(calls_left);
    std::atomic<bool> cancel = false;
    int calls = 0;
    const auto progress = [&](const Progress& now) {
      EXPECT_LE(now.lower_bound, optimum);
      if (++calls == calls_left) cancel = true;
    };
    const BoundResult result = solve_bound(
        instance, {.cancel = &cancel, .progress = progress, .track_bound = calls_left % 2 == 0});
    EXPECT_EQ(result.status, Status::interrupted);
    EXPECT_LE(result.lower_bound, optimum);
    EXPECT_GE(result.lower_bound, optimum * (calls_left == 1 ? 0.0 : calls_left < 8 ? 0.9 : 0.99));
  }
}

}  // namespace
}  // namespace subtour
