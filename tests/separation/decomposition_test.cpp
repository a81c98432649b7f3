#include "separation/decomposition/decomposition.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "core/disjoint_sets.h"
#include "core/ids.h"
#include "separation/decomposition/separator.h"
#include "separation/decomposition/vertex_cuts.h"
#include "tests/support/small_graphs.h"

namespace subtour {
namespace {

SurfaceGraph<double> graph_of_vertex(const SurfaceGraph<double>& point, const Halves& vertex) {
  std::vector<WeightedEdge<double>> edges = point.edges;
  for (std::size_t at = 0; at < edges.size(); ++at) edges[at].weight = vertex[at] / 2.0;
  return graph_of(point.node_count(), edges);
}

void expect_vertex(const SurfaceGraph<double>& vertex) {
  EXPECT_EQ(vertex.degrees, std::vector(vertex.node_count(), 2.0));
  std::vector<int> halves(vertex.node_count(), 0);
  DisjointSets cycles(vertex.node_count());
  for (const auto& [u, v, weight] : vertex.edges) {
    ASSERT_LE(weight, 1.0);
    if (weight != 0.5) continue;
    ++halves[u];
    ++halves[v];
    cycles.join(u, v);
  }
  std::vector<int> lengths(vertex.node_count(), 0);
  for (int node = 0; node < vertex.node_count(); ++node) {
    EXPECT_TRUE(halves[node] == 0 || halves[node] == 2);
    ++lengths[cycles.find(node)];
  }
  for (const int length : lengths) EXPECT_TRUE(length == 0 || length % 2 == 1);
}

TEST(Decomposition, IsAConvexCombinationOfVertices) {
  int most_vertices = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const SurfaceGraph<double> point = random_two_factor_point(5 + seed % 60, random);
    const Decomposition decomposition(point);
    std::vector<double> sums(point.edges.size(), 0.0);
    double total = 0.0;
    for (int at = 0; at < decomposition.size(); ++at) {
      EXPECT_GT(decomposition.weight(at), 0.0);
      total += decomposition.weight(at);
      const SurfaceGraph<double> vertex = graph_of_vertex(point, decomposition.vertex(at));
      expect_vertex(vertex);
      for (std::size_t edge = 0; edge < sums.size(); ++edge)
        sums[edge] += decomposition.weight(at) * vertex.edges[edge].weight;
    }
    EXPECT_NEAR(total, 1.0, 1e-12);
    for (std::size_t edge = 0; edge < sums.size(); ++edge)
      ASSERT_NEAR(sums[edge], point.edges[edge].weight, 1e-9);
    most_vertices = std::max(most_vertices, decomposition.size());
  }
  EXPECT_GT(most_vertices, 4);
}

std::uint32_t nodes_in(const VertexCuts& cuts, const PieceRange& range) {
  std::uint32_t set = 0;
  for (int node = 0; node < count_of(cuts.pieces); ++node) {
    if (range.first <= cuts.pieces[node] && cuts.pieces[node] < range.last) set |= 1U << node;
  }
  return set;
}

// The cuts that a vertex lists for testing, on either side.
std::vector<std::uint32_t> listed_sets(const VertexCuts& cuts) {
  std::vector<std::uint32_t> sets;
  for (const PieceRange& component : cuts.components) sets.push_back(nodes_in(cuts, component));
  for (const auto& [component, outer, inner] : cuts.splits) {
    sets.push_back(nodes_in(cuts, outer) & ~nodes_in(cuts, inner));
    sets.push_back(nodes_in(cuts, component) & ~sets.back());
  }
  return sets;
}

TEST(VertexCuts, HaveTheirValuesAndPiecesMakeUpEveryViolatedSet) {
  int bridges = 0;
  int pairs = 0;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const SurfaceGraph<double> point = random_two_factor_point(8 + seed % 5, random);
    const Halves halves = Decomposition(point).vertex(0);
    const SurfaceGraph<double> vertex = graph_of_vertex(point, halves);
    const VertexCuts cuts = find_vertex_cuts(point, halves);
    const std::vector<std::uint32_t> sets = listed_sets(cuts);
    for (std::size_t at = 0; at < sets.size(); ++at) {
      EXPECT_EQ(weight_leaving(vertex, sets[at]), at < cuts.components.size() ? 0.0 : 1.0);
    }
    for (const auto& split : cuts.splits) {
      const std::uint32_t side = nodes_in(cuts, split.outer) & ~nodes_in(cuts, split.inner);
      const auto crossing =
          std::count_if(vertex.edges.begin(), vertex.edges.end(), [&](const auto& edge) {
            return edge.weight > 0 && (side >> edge.u & 1U) != (side >> edge.v & 1U);
          });
      ++(crossing == 1 ? bridges : pairs);
    }
    for (std::uint32_t set = 1; set < 1U << point.node_count(); ++set) {
      if (weight_leaving(vertex, set) >= 2.0) continue;
      for (int piece = 0; piece < cuts.piece_count; ++piece) {
        const std::uint32_t nodes = nodes_in(cuts, {piece, piece + 1});
        ASSERT_TRUE((set & nodes) == 0 || (set & nodes) == nodes);
      }
    }
  }
  EXPECT_GT(bridges, 10);
  EXPECT_GT(pairs, 10);
}

// Benoit's section 4.1. Two thirds of four triangles, and a third of a tour that crosses between
// them so often that each is satisfied, but goes only twice between the first two and the others.
SurfaceGraph<double> point_with_a_hidden_cut() {
  std::vector<WeightedEdge<double>> edges;
  edges.reserve(24);
  for (int node = 0; node < 12; ++node)
    edges.push_back({node, node / 3 * 3 + (node + 1) % 3, 2.0 / 3});
  const std::vector<int> tour = {0, 3, 1, 4, 2, 5, 6, 9, 7, 10, 8, 11};
  for (int at = 0; at < 12; ++at) edges.push_back({tour[at], tour[(at + 1) % 12], 1.0 / 3});
  return graph_of(12, edges);
}

TEST(DecompositionSeparator, FindsACutHiddenInAUnionOfComponents) {
  const SurfaceGraph<double> point = point_with_a_hidden_cut();
  const Decomposition decomposition(point);
  for (int at = 0; at < decomposition.size(); ++at) {
    for (const std::uint32_t set : listed_sets(find_vertex_cuts(point, decomposition.vertex(at)))) {
      ASSERT_TRUE(set == 0xfffU || weight_leaving(point, set) > 2.0 - 1e-9)
          << "not hidden: " << set;
    }
  }
  EXPECT_NEAR(minimum_cut_by_enumeration(point), 2.0 / 3, 1e-9);
  const std::vector<std::uint32_t> found =
      masks_of(separate_by_decomposition(point, no_size_limit).cuts);
  ASSERT_EQ(found.size(), 1U);
  EXPECT_TRUE(found.front() == 0x03fU || found.front() == 0xfc0U);
}

}  // namespace
}  // namespace subtour
