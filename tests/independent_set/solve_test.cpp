#include <gtest/gtest.h>

#include "solver/independent_set/heuristic/windows.h"
#include "solver/independent_set/independent_set.h"
#include "solver/independent_set/solver.h"
#include "tests/independent_set/small_sets.h"
#include "tests/support/four_threads.h"

namespace subtour::mis {
namespace {

Effort expect_optimal(const WeightedGraph& graph, const Settings& settings, std::int64_t optimum,
                      int threads = 1) {
  const Result result = solve(graph, {.settings = settings, .threads = threads});
  EXPECT_EQ(result.status, Status::optimal) << result.reason;
  EXPECT_TRUE(is_independent(graph, result.vertices));
  EXPECT_EQ(graph.weight(result.vertices), optimum);
  EXPECT_EQ(result.standing.bound, optimum);
  return result.effort;
}

TEST(IndependentSet, AgreesWithEnumerationWhicheverMethodsAreOn) {
  for (int seed = 0; seed < 640; seed += seed_step) {
    SCOPED_TRACE(seed);
    const WeightedGraph graph = random_graph(seed % 37, 2.0 + seed % 13, seed);
    const int switches = seed / 4;
    const Methods methods{.reductions = (switches & 1) != 0,
                          .bitsets = (switches & 2) != 0,
                          .heuristics = (switches & 4) != 0,
                          .recursion = (switches & 8) != 0};
    expect_optimal(graph, {methods, 1}, heaviest_weight(graph));
  }
}

TEST(IndependentSet, BranchAndCutAloneAgreesWithEnumeration) {
  Effort effort;
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const WeightedGraph graph = random_graph(44, 7.0 + seed % 14, seed);
    const Methods methods{.reductions = false,
                          .bitsets = false,
                          .heuristics = false,
                          .recursion = seed % 3 == 0,
                          .branches_early = seed % 7 > 0};
    effort += expect_optimal(graph, {methods, 1}, heaviest_weight(graph));
  }
  EXPECT_GT(effort.search.column_branchings, 0);
  EXPECT_GT(effort.search.row_branchings, 0);
  EXPECT_GT(effort.solved_components, 0);
  ASSERT_EQ(effort.search.cuts.size(), 3U);
  for (const std::int64_t count : effort.search.cuts) EXPECT_GT(count, 0);
}

TEST(IndependentSet, BitsetsAloneAgreeWithEnumeration) {
  std::int64_t nodes = 0;
  for (int seed = 0; seed < 400; seed += seed_step) {
    const int size = seed % 10 == 0 ? 60 : 40;
    const WeightedGraph graph =
        plain_kernel_of(random_graph(size, size / 4.0 - 5 + seed % 17, seed)).graph;
    Incumbent incumbent(graph);
    const std::unique_ptr<BitsetSearch> search = BitsetSearch::of(graph, incumbent);
    while (!incumbent.is_proved()) nodes += search->advance(1 + seed % 5, {});
    ASSERT_EQ(incumbent.weight(), heaviest_weight(graph)) << seed;
    ASSERT_TRUE(is_independent(graph, members_of(*incumbent.set()))) << seed;
  }
  EXPECT_GT(nodes, 2000 / seed_step);
}

// Each vertex is joined to all those of the other groups, so the best group is the answer.
TEST(IndependentSet, BitsetsOfEveryWidthAgreeWithEnumeration) {
  constexpr int group = 30;
  for (const int size : {90, 300, 540}) {
    const WeightedGraph all = random_graph(size, size / 4.0, 3);
    std::vector<VertexPair> edges;
    for (const VertexId v : all.ids()) {
      for (const VertexId u : IdRange<VertexId>(index_of(v))) {
        if (index_of(u) / group != index_of(v) / group || all.has_edge(u, v))
          edges.emplace_back(u, v);
      }
    }
    std::int64_t optimum = 0;
    for (int first = 0; first < size; first += group) {
      Vertices part;
      for (const VertexId v : IdRange<VertexId>(first, first + group)) part.push_back(v);
      optimum = std::max(optimum, heaviest_weight(all.induced(part)));
    }
    const WeightedGraph graph(all.weights(), edges);
    Incumbent incumbent(graph);
    BitsetSearch::of(graph, incumbent)->advance(1'000'000, {});
    EXPECT_TRUE(incumbent.is_proved());
    EXPECT_EQ(incumbent.weight(), optimum) << size;
  }
}

TEST(IndependentSet, TheTwoSearchesAgreeOnFourThreads) {
  on_four_threads([] {
    for (int seed = 0; seed < 12; seed += seed_step) {
      SCOPED_TRACE(seed);
      const WeightedGraph graph = random_graph(75, 8.0, seed);
      const std::int64_t optimum = solve(graph, {}).standing.weight;
      expect_optimal(graph, {{.bitsets = false, .branches_early = true}, 1}, optimum, 0);
    }
  });
}

TEST(IndependentSet, LargeWeightsAreExact) {
  for (int seed = 0; seed < 20; seed += seed_step) {
    const WeightedGraph small = random_graph(30, 6.0, seed);
    WeightedGraph graph;
    for (const VertexId v : small.ids())
      graph.add_vertex(1'000'000'000 + small.weight(v), small.neighbours(v));
    for (const bool bitsets : {true, false})
      expect_optimal(graph, {{.bitsets = bitsets}, 1}, heaviest_weight(graph));
  }
}

TEST(IndependentSet, EveryStopHasASetAndAValidBound) {
  for (int seed = 0; seed < 40; seed += seed_step) {
    const WeightedGraph graph = random_graph(50, 12.0, seed);
    int turns = seed % 5;
    std::atomic<bool> cancel = turns == 0;
    const Result result =
        solve(graph, {.settings = {{.bitsets = false}},
                      .deadline = {std::nullopt, &cancel},
                      .progress = [&](const Standing&) { cancel = --turns < 0; }});
    EXPECT_EQ(result.status, cancel ? Status::interrupted : Status::optimal);
    EXPECT_TRUE(is_independent(graph, result.vertices));
    EXPECT_EQ(graph.weight(result.vertices), result.standing.weight);
    EXPECT_GE(result.standing.bound, heaviest_weight(graph));
  }
}

TEST(IndependentSet, WindowsImproveASetAndKeepItIndependent) {
  const WeightedGraph graph = random_graph(400, 4.0, 3);
  Incumbent incumbent(graph);
  const std::int64_t before = incumbent.weight();
  const auto solve_window = [](const WeightedGraph& window, std::uint64_t) {
    Solver solver(window, {}, {});
    solver.take_turns(100, {});
    return solver.set();
  };
  for (int seed = 0; seed < 10; ++seed)
    improve_windows(graph, incumbent, 40, 5, seed, solve_window, {});
  EXPECT_GT(incumbent.weight(), before);
  EXPECT_TRUE(is_independent(graph, members_of(*incumbent.set())));
}

}  // namespace
}  // namespace subtour::mis
