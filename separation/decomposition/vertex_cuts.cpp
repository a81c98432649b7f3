// Each edge outside the search tree gets a random label, and each tree edge the exclusive-or of the
// labels of those that span it. A bridge then has the label 0, and two edges that form a cut have
// equal labels. Labels that agree by chance would only make for smaller pieces.
#include "separation/decomposition/vertex_cuts.h"

#include <algorithm>
#include <tuple>

#include "core/buckets.h"
#include "core/disjoint_sets.h"
#include "core/hash.h"
#include "core/ids.h"

namespace subtour {
namespace {

struct SearchForest {
  std::vector<std::int32_t> order;         // The nodes, depth first.
  std::vector<std::int32_t> places;        // Of each node in that order.
  std::vector<std::int32_t> ends;          // One past the last place below each node.
  std::vector<std::int32_t> parent_edges;  // -1 at a root.
  std::vector<std::uint64_t> labels;       // By edge.
};

SearchForest search(const SurfaceGraph<double>& graph, const Halves& vertex) {
  const std::int32_t node_count = graph.node_count();
  const Buckets<std::int32_t> edges_at(node_count, [&](const auto& put) {
    for (std::int32_t edge = 0; edge < count_of(vertex); ++edge) {
      if (vertex[edge] == 0) continue;
      put(graph.edges[edge].u, edge);
      put(graph.edges[edge].v, edge);
    }
  });
  SearchForest forest{.places = std::vector<std::int32_t>(node_count, -1),
                      .ends = std::vector<std::int32_t>(node_count),
                      .parent_edges = std::vector<std::int32_t>(node_count, -1),
                      .labels = std::vector<std::uint64_t>(vertex.size())};
  for (std::size_t edge = 0; edge < vertex.size(); ++edge) forest.labels[edge] = scramble(edge);

  std::vector<std::pair<std::int32_t, std::span<const std::int32_t>>> path;
  const auto enter = [&](std::int32_t node, std::int32_t edge) {
    forest.places[node] = count_of(forest.order);
    forest.order.push_back(node);
    forest.parent_edges[node] = edge;
    path.emplace_back(node, edges_at[node]);
  };
  for (std::int32_t root = 0; root < node_count; ++root) {
    if (forest.places[root] < 0) enter(root, -1);
    while (!path.empty()) {
      auto& [node, edges_left] = path.back();
      if (!edges_left.empty()) {
        const std::int32_t edge = edges_left.front();
        edges_left = edges_left.subspan(1);
        const std::int32_t next = graph.edges[edge].u + graph.edges[edge].v - node;
        if (forest.places[next] < 0) enter(next, edge);
        continue;
      }
      forest.ends[node] = count_of(forest.order);
      if (const std::int32_t up = forest.parent_edges[node]; up >= 0) {
        forest.labels[up] = 0;
        for (const std::int32_t edge : edges_at[node])
          forest.labels[up] ^= edge == up ? 0 : forest.labels[edge];
      }
      path.pop_back();
    }
  }
  return forest;
}

// An edge that may be in a cut of value 1.
struct WeakEdge {
  std::uint64_t label;
  std::int32_t place;  // Of its lower end; after all places if it is outside the tree.
  std::int32_t edge;
};

// The bridges, and the half-edges that share a label, which then follow each other down the tree.
std::vector<WeakEdge> weak_edges(const SurfaceGraph<double>& graph, const Halves& vertex,
                                 const SearchForest& forest) {
  std::vector<WeakEdge> all;
  for (std::int32_t edge = 0; edge < count_of(vertex); ++edge) {
    if (vertex[edge] == 0 || (vertex[edge] == 2 && forest.labels[edge] != 0)) continue;
    const std::int32_t place =
        std::max(forest.places[graph.edges[edge].u], forest.places[graph.edges[edge].v]);
    const bool is_in_tree = forest.parent_edges[forest.order[place]] == edge;
    all.push_back({forest.labels[edge], is_in_tree ? place : graph.node_count(), edge});
  }
  std::sort(all.begin(), all.end(), [](const WeakEdge& a, const WeakEdge& b) {
    return std::tie(a.label, a.place) < std::tie(b.label, b.place);
  });
  std::vector<WeakEdge> weak;
  for (std::size_t at = 0; at < all.size(); ++at) {
    const auto has_same_label = [&](std::size_t other) {
      return other < all.size() && all[other].label == all[at].label;
    };
    if (all[at].label == 0 || has_same_label(at - 1) || has_same_label(at + 1))
      weak.push_back(all[at]);
  }
  return weak;
}

}  // namespace

VertexCuts find_vertex_cuts(const SurfaceGraph<double>& graph, const Halves& vertex) {
  const std::int32_t node_count = graph.node_count();
  const SearchForest forest = search(graph, vertex);
  const std::vector<WeakEdge> weak = weak_edges(graph, vertex, forest);

  // Pieces are numbered by their first places, so the pieces below a weak edge are a range.
  Halves strong = vertex;
  for (const WeakEdge& edge : weak) strong[edge.edge] = 0;
  DisjointSets joined(node_count);
  for (std::size_t edge = 0; edge < strong.size(); ++edge) {
    if (strong[edge] != 0)
      joined.join(forest.places[graph.edges[edge].u], forest.places[graph.edges[edge].v]);
  }
  std::vector<std::int32_t> piece_at;
  VertexCuts cuts{.piece_count = joined.label(piece_at)};
  for (const std::int32_t place : forest.places) cuts.pieces.push_back(piece_at[place]);
  std::vector<std::int32_t> pieces_before = {0};
  for (const std::int32_t piece : piece_at)
    pieces_before.push_back(std::max(pieces_before.back(), piece + 1));
  const auto below = [&](std::int32_t place) -> PieceRange {
    if (place == node_count) return {0, 0};
    return {pieces_before[place], pieces_before[forest.ends[forest.order[place]]]};
  };

  for (std::int32_t place = 0; place < node_count; place = forest.ends[forest.order[place]]) {
    cuts.components.push_back(below(place));
  }
  for (std::size_t at = 0; at < weak.size(); ++at) {
    const bool is_bridge = weak[at].label == 0;
    if (!is_bridge && (at + 1 == weak.size() || weak[at + 1].label != weak[at].label)) continue;
    const PieceRange outer = below(weak[at].place);
    const auto component =
        std::partition_point(cuts.components.begin(), cuts.components.end(),
                             [&](const PieceRange& range) { return range.last <= outer.first; });
    cuts.splits.push_back({*component, outer, below(is_bridge ? node_count : weak[at + 1].place)});
  }
  return cuts;
}

}  // namespace subtour
