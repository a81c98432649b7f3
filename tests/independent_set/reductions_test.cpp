#include <gtest/gtest.h>

#include "solver/independent_set/heuristic/greedy.h"
#include "solver/independent_set/reduce/crown.h"
#include "solver/independent_set/reduce/kernel.h"
#include "tests/independent_set/small_sets.h"

namespace subtour::mis {
namespace {

// A heaviest set, or with `is_best` off some random one.
VertexMarks some_set(const WeightedGraph& graph, bool is_best, RandomStream& random) {
  VertexMarks set(graph.size(), 0);
  VertexWeights rest = graph.weights();
  const Enumeration sets(graph);
  for (const VertexId v : graph.ids()) {
    const std::int64_t best = sets.heaviest(rest);
    if (std::exchange(rest[v], 0) == 0) continue;
    if (is_best ? sets.heaviest(rest) == best : random.below(2) == 0) continue;
    set[v] = 1;
    for (const VertexId u : graph.neighbours(v)) rest[u] = 0;
  }
  return set;
}

// The first vertices are joined only to a few others, which makes twins and crowns.
WeightedGraph with_narrow_side(const WeightedGraph& graph, RandomStream& random) {
  constexpr int side = 7;
  std::vector<VertexPair> edges;
  for (const VertexId v : graph.ids()) {
    for (int at = 0; index_of(v) < side && at < 4; ++at)
      edges.emplace_back(v, VertexId{side + random.below(side - 1)});
    for (const VertexId u : graph.neighbours(v)) {
      if (std::min(index_of(u), index_of(v)) >= side) edges.emplace_back(u, v);
    }
  }
  return {graph.weights(), edges};
}

TEST(Reductions, KeepTheOptimumAndAreUndoneRightly) {
  RuleCounts uses{};
  for (int seed = 0; seed < 3000; seed += seed_step) {
    SCOPED_TRACE(seed);
    RandomStream random(seed);
    WeightedGraph graph = random_graph(16 + seed % 11, 2.0 + seed % 7, seed);
    if (seed % 3 == 0) graph = with_narrow_side(graph, random);
    const Kernel kernel = kernel_of(graph, {});
    const std::int64_t optimum = heaviest_weight(graph);
    ASSERT_EQ(kernel.trace.offset() + heaviest_weight(kernel.graph), optimum);
    for (const bool is_best : {true, false, false}) {
      const VertexMarks small = some_set(kernel.graph, is_best, random);
      VertexMarks set(graph.size(), 0);
      for (const VertexId v : members_of(small)) set[kernel.originals[index_of(v)]] = 1;
      kernel.trace.lift(set);
      ASSERT_TRUE(is_independent(graph, members_of(set)));
      ASSERT_GE(graph.weight(set), kernel.trace.offset() + kernel.graph.weight(small));
      if (is_best) {
        ASSERT_EQ(graph.weight(set), optimum);
      }
    }
    for (std::size_t rule = 0; rule < rule_count; ++rule) uses[rule] += kernel.trace.counts()[rule];
  }
  for (std::size_t rule = 0; rule < rule_count; ++rule) EXPECT_GT(uses[rule], 0) << rule;
}

TEST(Reductions, SomeHeaviestSetHasTheCrown) {
  int found = 0;
  for (int seed = 0; seed < 500; seed += seed_step) {
    const WeightedGraph graph = plain_kernel_of(random_graph(20, 3.0, seed)).graph;
    const Vertices crown = find_crown(graph, {});
    VertexWeights rest = graph.weights();
    for (const VertexId v : crown) {
      rest[v] = 0;
      for (const VertexId u : graph.neighbours(v)) rest[u] = 0;
    }
    ASSERT_TRUE(is_independent(graph, crown)) << seed;
    ASSERT_EQ(graph.weight(crown) + Enumeration(graph).heaviest(rest), heaviest_weight(graph))
        << seed;
    found += crown.empty() ? 0 : 1;
  }
  EXPECT_GT(found, 200 / seed_step);
}

}  // namespace
}  // namespace subtour::mis
