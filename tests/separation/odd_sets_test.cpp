#include "separation/odd_sets/odd_sets.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "tests/support/small_graphs.h"

namespace subtour {
namespace {

bool is_violated(const SurfaceGraph<double>& graph, std::uint32_t set) {
  double total = 0.0;
  for (int node = 0; node < graph.node_count(); ++node)
    total += (set >> node & 1U) * graph.degrees[node];
  return std::lround(total) % 2 == 1 && weight_leaving(graph, set) < 1.0 - 1e-8;
}

TEST(OddSets, AreFoundExactlyWhenEnumerationFindsOne) {
  int violated = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    // Half a fractional 2-factor is a fractional matching. Whole edges raise some degrees.
    const int count = 6 + 2 * (seed % 4);
    std::vector<WeightedEdge<double>> edges = random_two_factor_point(count, random).edges;
    for (auto& edge : edges) edge.weight /= 2;
    if (seed % 2 == 0) edges[random() % edges.size()].weight += 1.0;
    SurfaceGraph<double> graph = graph_of(count, edges);
    if (seed % 3 == 0 && graph.degrees.back() < 1.5) graph = with_outside(graph);

    bool exists = false;
    for (std::uint32_t set = 1; set < 1U << graph.node_count(); ++set)
      exists |= is_violated(graph, set);
    const std::vector<std::uint32_t> sets = masks_of(separate_odd_sets(graph).cuts);
    ASSERT_EQ(!sets.empty(), exists);
    for (const std::uint32_t set : sets) EXPECT_TRUE(is_violated(graph, set));
    violated += exists ? 1 : 0;
  }
  EXPECT_GT(violated, 100);
}

}  // namespace
}  // namespace subtour
