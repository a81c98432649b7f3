#include <gtest/gtest.h>

#include <array>
#include <set>

#include "solver/independent_set/cuts/cliques.h"
#include "solver/independent_set/cuts/mod_k.h"
#include "solver/independent_set/cuts/odd_holes.h"
#include "solver/independent_set/reduce/kernel.h"
#include "solver/independent_set/smoothed_lp.h"
#include "tests/independent_set/small_sets.h"

namespace subtour::mis {
namespace {

// Halves or thirds, and some 0 and 1, with no more than 1 on a clique.
VertexValues point_within(const WeightedGraph& graph, const std::vector<Vertices>& cliques,
                          int parts, RandomStream& random) {
  VertexValues point(graph.size(), 0.0);
  for (int step = 0; step < 6 * graph.size(); ++step) {
    const VertexId v{step < graph.size() ? step : random.below(graph.size())};
    point[v] += 1.0 / parts;
    const auto is_over = [&](const Vertices& clique) { return sum_of(point, clique) > 1.001; };
    if (std::ranges::any_of(cliques, is_over)) point[v] -= 1.0 / parts;
  }
  return point;
}

TEST(SetCuts, HoldForAllIndependentSetsAndCutOffThePoint) {
  std::array<int, 5> counts{};  // Cliques, holes, lifted holes, and cuts modulo 2 and 3.
  for (int seed = 0; seed < 600; seed += seed_step) {
    SCOPED_TRACE(seed);
    RandomStream random(seed);
    const WeightedGraph graph = random_graph(14 + seed % 9, 3.5 + seed % 6, seed);
    const std::vector<Vertices> cliques = list_cliques(graph, {}).list;
    const VertexValues point = point_within(graph, cliques, 2 + seed % 2, random);
    const auto check = [&](const Inequality& cut, const VertexValues& at, int& count) {
      VertexWeights coefficients(graph.size(), 0);
      for (const auto& [v, coefficient] : cut.terms) coefficients[v] += coefficient;
      EXPECT_LE(Enumeration(graph).heaviest(coefficients), cut.limit);
      EXPECT_GT(cut.violation(at), 0.0);
      ++count;
    };

    const VertexValues halves(graph.size(), 0.5);
    for (const Vertices& clique : find_violated_cliques(graph, halves, {}))
      check(Inequality::of_clique(clique), halves, counts[0]);
    std::vector<Inequality> rows =
        find_odd_holes(graph, point, members_of(VertexMarks(graph.size(), 1)), {});
    for (const Inequality& cut : rows)
      check(cut, point, counts[count_of(cut.terms) > 2 * cut.limit + 1 ? 2 : 1]);
    rows.clear();
    for (const Vertices& clique : cliques) rows.push_back(Inequality::of_clique(clique));
    std::vector<const Inequality*> pointers(rows.size());
    std::ranges::transform(rows, pointers.begin(), [](const Inequality& row) { return &row; });
    for (const int prime : {2, 3}) {
      for (const Inequality& cut : find_mod_k_cuts(pointers, point, prime, seed, {}))
        check(cut, point, counts[1 + prime]);
    }
  }
  for (const int count : counts) EXPECT_GT(count, 20 / seed_step) << testing::PrintToString(counts);
}

TEST(SetCuts, TheListHasJustTheMaximalCliques) {
  for (int seed = 0; seed < 60; seed += seed_step) {
    const WeightedGraph graph = random_graph(11, 2.0 + seed % 7, seed);
    const WeightedGraph other = graph.complement();
    std::set<Vertices> expected;
    for (unsigned bits = 1; bits < 1U << graph.size(); ++bits) {
      VertexMarks set(graph.size());
      for (const VertexId v : graph.ids()) set[v] = bits >> index_of(v) & 1U;
      const Vertices members = members_of(set);
      make_maximal(other, set);
      if (members == members_of(set) && is_independent(other, members)) expected.insert(members);
    }
    const Cliques cliques = list_cliques(graph, {});
    ASSERT_TRUE(cliques.is_complete);
    EXPECT_EQ(cliques.list.size(), expected.size()) << seed;
    EXPECT_EQ(std::set(cliques.list.begin(), cliques.list.end()), expected) << seed;
  }
}

TEST(SetCuts, TooManyCliquesGiveWayToACoverOfTheEdges) {
  const WeightedGraph graph = random_graph(50, 35.0, 0);
  const Cliques cliques = list_cliques(graph, {});
  ASSERT_FALSE(cliques.is_complete);
  std::vector<VertexPair> covered;
  for (const Vertices& clique : cliques.list) {
    ASSERT_TRUE(is_independent(graph.complement(), clique));
    for (const VertexId u : clique) {
      for (const VertexId v : clique) covered.emplace_back(u, v);
    }
  }
  EXPECT_EQ(WeightedGraph(graph.weights(), covered).edge_count(), graph.edge_count());
}

TEST(SetBounds, TheQuickOnesAreValid) {
  for (int seed = 0; seed < 300; seed += seed_step) {
    const WeightedGraph graph = plain_kernel_of(random_graph(24, 2.0 + seed % 9, seed)).graph;
    const std::int64_t optimum = heaviest_weight(graph);
    EXPECT_GE(greedy_cover_bound(graph), optimum) << seed;
    const SmoothedLp lp = solve_smoothed_lp(graph, list_cliques(graph, {}).list, 1 + seed % 20, {});
    EXPECT_GE(lp.bound, optimum) << seed;
    EXPECT_LE(lp.bound, 1.35 * optimum) << seed;
    EXPECT_TRUE(is_independent(graph, members_of(round_by_regret(graph, lp.point)))) << seed;
  }
}

}  // namespace
}  // namespace subtour::mis
