#include "separation/subtours/subtour_cuts.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <random>

#include "separation/decomposition/separator.h"
#include "separation/subtours/tree_cuts.h"
#include "tests/support/small_graphs.h"

namespace subtour {
namespace {

void expect_violated_and_nested(const SurfaceGraph<double>& graph, const NestedCuts& cuts) {
  const std::uint32_t all = (1U << graph.node_count()) - 1;
  const std::vector<std::uint32_t> sets = masks_of(cuts);
  for (std::size_t at = 0; at < sets.size(); ++at) {
    EXPECT_LT(weight_leaving(graph, sets[at]), 2.0 - 1e-8);
    EXPECT_NE(sets[at], all);
    for (std::size_t earlier = 0; earlier < at; ++earlier) {
      const std::uint32_t shared = sets[at] & sets[earlier];
      EXPECT_TRUE(shared == 0 || (shared == sets[earlier] && shared != sets[at]));
      EXPECT_TRUE(graph.has_outside || (sets[at] ^ sets[earlier]) != all);
    }
  }
}

using SeparatorFunction = Separation (*)(const SurfaceGraph<double>&, std::int32_t);
using SubtourCuts = testing::TestWithParam<SeparatorFunction>;

Separation separate_by_minimum_cuts(const SurfaceGraph<double>& graph, std::int32_t size_limit) {
  return separate_subtours(graph, size_limit);
}

INSTANTIATE_TEST_SUITE_P(Separators, SubtourCuts,
                         testing::Values(separate_by_minimum_cuts, separate_by_decomposition));

TEST_P(SubtourCuts, FindsAViolatedSetExactlyWhenEnumerationDoes) {
  int violated = 0;
  constexpr int seeds = 1500;
  for (int seed = 0; seed < seeds; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    SurfaceGraph<double> graph = random_two_factor_point(5 + seed % 8, random);
    if (seed % 3 == 0) graph = with_outside(graph);
    const Separation found = GetParam()(graph, no_size_limit);
    ASSERT_EQ(!found.cuts.empty(), minimum_cut_by_enumeration(graph) < 2.0 - 1e-8);
    EXPECT_TRUE(found.is_exhaustive);
    expect_violated_and_nested(graph, found.cuts);
    violated += found.cuts.empty() ? 0 : 1;
  }
  EXPECT_GT(violated, seeds / 10);
  EXPECT_LT(violated, seeds - seeds / 10);
}

TEST_P(SubtourCuts, UnderASizeLimitSaysWhenItMayHaveMissedOne) {
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const SurfaceGraph<double> graph = random_two_factor_point(11, random);
    const int limit = 3 + seed % 9;
    const Separation found = GetParam()(graph, limit);
    expect_violated_and_nested(graph, found.cuts);
    for (const std::uint32_t set : masks_of(found.cuts)) EXPECT_LE(std::popcount(set), limit);
    if (found.cuts.empty() && found.is_exhaustive) {
      EXPECT_GT(minimum_cut_by_enumeration(graph), 2.0 - 1e-8);
    }
  }
}

// A long path of whole edges, with a triangle of half-edges at each end.
TEST(Chains, GetViolatedSetsFromAllAlongAPath) {
  constexpr int count = 400;
  SurfaceGraph<double> graph{.sizes = std::vector(count, 1), .degrees = std::vector(count, 2.0)};
  for (int node = 3; node < count - 4; ++node) graph.edges.push_back({node, node + 1, 1.0});
  for (const auto& [end, step] : {std::pair(3, -1), std::pair(count - 4, 1)}) {
    graph.edges.push_back({end, end + step, 0.5});
    graph.edges.push_back({end, end + 2 * step, 0.5});
    graph.edges.push_back({end + step, end + 2 * step, 0.5});
    graph.edges.push_back({end + step, end + 3 * step, 1.0});
    graph.edges.push_back({end + 2 * step, end + 3 * step, 1.0});
  }
  EXPECT_LE(separate_subtours(graph, no_size_limit).cuts.size(), 4);

  const NestedCuts cuts = separate_subtours_and_chains(graph, no_size_limit).cuts;
  std::vector<int> tenths(10, 0);
  for (int cut = 0; cut < cuts.size(); ++cut) {
    const std::vector<std::int32_t> nodes = cuts.nodes(cut);
    const auto holds = [&](int node) { return std::ranges::count(nodes, node) == 1; };
    double leaving = 0.0;
    for (const auto& [u, v, weight] : graph.edges) leaving += holds(u) != holds(v) ? weight : 0.0;
    EXPECT_EQ(leaving, 1.0);
    ++tenths[10 * nodes.size() / count];
  }
  EXPECT_GE(std::ranges::min(tenths), 2);
  EXPECT_LE(std::ranges::max(tenths), 5);
}

TEST(NeckCuts, OfAPathAreItsEnds) {
  std::vector<Edge> path;
  for (int city = 1; city < 20; ++city) path.push_back({CityId{city - 1}, CityId{city}, 1.0});
  const std::vector<std::uint32_t> sets = masks_of(neck_cuts(20, path));
  ASSERT_EQ(sets.size(), 13U);
  for (int at = 0; at < 13; ++at) EXPECT_EQ(sets[at], ((1U << (at + 4)) - 1) << (16 - at));
}

}  // namespace
}  // namespace subtour
