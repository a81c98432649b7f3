#include "separation/decomposition/separator.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/buckets.h"
#include "core/disjoint_sets.h"
#include "core/ids.h"
#include "core/parallel.h"
#include "core/tolerances.h"
#include "separation/decomposition/decomposition.h"
#include "separation/decomposition/uncrossing.h"
#include "separation/decomposition/vertex_cuts.h"

namespace subtour {
namespace {

constexpr std::int32_t vertices_per_batch = 4;
constexpr double whole = 1.0 - tolerance::feasibility;

// A surface graph as a fractional 2-factor in its own right.
struct TwoFactor {
  SurfaceGraph<double> graph;
  std::vector<std::int32_t> nodes;  // For each point of the surface graph.
};

// The inner nodes of each path of 1-edges become one. Every degree stays 2, and parallel edges stay
// apart, so that none is above 1. The last node, which may be the outside, joins nothing.
TwoFactor contract_one_paths(const SurfaceGraph<double>& point) {
  std::vector<std::int32_t> ones(point.node_count(), 0);
  for (const auto& [u, v, weight] : point.edges) {
    ones[u] += weight >= whole ? 1 : 0;
    ones[v] += weight >= whole ? 1 : 0;
  }
  ones[point.node_count() - 1] = 0;
  // A cycle counts as a path from one of its nodes back to it.
  DisjointSets paths(point.node_count());
  for (const auto& [u, v, weight] : point.edges) {
    if (ones[u] == 2 && ones[v] == 2 && !paths.join(u, v)) ones[u] = 1;
  }
  paths.reset(point.node_count());
  for (const auto& [u, v, weight] : point.edges) {
    if (ones[u] == 2 && ones[v] == 2) paths.join(u, v);
  }
  TwoFactor result;
  const std::int32_t count = paths.label(result.nodes);
  result.graph.sizes.assign(count, 0);
  result.graph.degrees.assign(count, 2.0);
  for (std::int32_t node = 0; node < point.node_count(); ++node)
    result.graph.sizes[result.nodes[node]] += point.sizes[node];
  for (const auto& [u, v, weight] : point.edges) {
    if (result.nodes[u] != result.nodes[v])
      result.graph.edges.push_back({result.nodes[u], result.nodes[v], weight});
  }
  return result;
}

struct Findings {
  std::vector<NodeSet> sets;
  bool cut_short = false;
};

// Tests the cuts of one vertex on the point, which is shrunk to the vertex's pieces for that.
class VertexSearch {
 public:
  VertexSearch(const SurfaceGraph<double>& point, const Halves& vertex, std::int32_t size_limit)
      : cuts_(find_vertex_cuts(point, vertex)),
        pieces_(contract(point, cuts_.pieces, cuts_.piece_count)),
        scale_(pieces_),
        nodes_(cuts_.piece_count,
               [&](const auto& put) {
                 for (std::int32_t node = 0; node < point.node_count(); ++node)
                   put(cuts_.pieces[node], node);
               }),
        size_limit_(size_limit),
        all_cities_(std::accumulate(point.sizes.begin(), point.sizes.end(), 0)),
        room_(16 * std::int64_t{point.node_count()}) {}

  Findings run() {
    if (cuts_.piece_count == 1) return {};
    for (const PieceRange& component : cuts_.components) test({component});
    for (const auto& [component, outer, inner] : cuts_.splits) {
      const PieceRange hole = inner.first < inner.last ? inner : PieceRange{outer.last, outer.last};
      test({{outer.first, hole.first}, {hole.last, outer.last}});
      test({{component.first, outer.first}, hole, {outer.last, component.last}});
    }
    search_unions();
    return std::move(findings_);
  }

 private:
  void test(std::initializer_list<PieceRange> ranges) {
    NodeSet set;
    std::int32_t size = 0;
    for (const auto& [first, last] : ranges) {
      for (std::int32_t piece = first; piece < last; ++piece) {
        size += pieces_.sizes[piece];
        // If such a set matters, the search of unions will come upon it or its complement.
        if (size > std::min(size_limit_, all_cities_ / 2) || room_ < 0) return;
        set.push_back(piece);
      }
    }
    if (scale_.is_violated(set)) report(set);
  }

  // Minimum cuts of the point in K_p, where the vertex's p components are shrunk, and in each
  // K_(p+1), where one of them is split by a cut of value 1. These are all shrunk from the graph of
  // pieces, so one search of that serves for them all.
  void search_unions() {
    for (std::int32_t piece = 0; piece < cuts_.piece_count; ++piece) {
      if (pieces_.degrees[piece] < violation_threshold<double>()) report({piece});
    }
    CutSearch<double> search(pieces_, size_limit_);
    separate_components(search);
    separate_by_flows(search);
    const NestedCuts found = search.forest.cuts(/*has_outside=*/false);
    for (std::int32_t cut = 0; cut < found.size() && room_ >= 0; ++cut) report(found.nodes(cut));
    findings_.cut_short |= search.cut_short;
  }

  // Lists the smaller side, which never holds the outside.
  void report(NodeSet set) {
    std::int32_t size = 0;
    for (const std::int32_t piece : set) size += pieces_.sizes[piece];
    if (size > all_cities_ / 2) {
      NodeSet others(cuts_.piece_count);
      std::iota(others.begin(), others.end(), 0);
      for (const std::int32_t piece : set) others[piece] = -1;
      std::erase(others, -1);
      set = std::move(others);
      size = all_cities_ - size;
    }
    if (size > size_limit_) {
      findings_.cut_short = true;
      return;
    }
    NodeSet& nodes = findings_.sets.emplace_back();
    for (const std::int32_t piece : set)
      nodes.insert(nodes.end(), nodes_[piece].begin(), nodes_[piece].end());
    room_ -= count_of(nodes);
  }

  VertexCuts cuts_;
  SurfaceGraph<double> pieces_;
  CutScale scale_;
  Buckets<std::int32_t> nodes_;  // Of each piece.
  std::int32_t size_limit_;
  std::int32_t all_cities_;
  std::int64_t room_;  // For listed nodes. A long chain of sets would take quadratic space.
  Findings findings_;
};

}  // namespace

Separation separate_by_decomposition(const SurfaceGraph<double>& graph, std::int32_t size_limit) {
  const TwoFactor point = contract_one_paths(with_explicit_outside(graph));
  const Decomposition decomposition(point.graph);

  Findings all;
  for (std::int32_t first = 0; first < decomposition.size() && all.sets.empty();
       first += vertices_per_batch) {
    std::vector<Findings> batch(std::min(vertices_per_batch, decomposition.size() - first));
    for_each_task(count_of(batch), [&](std::int32_t at) {
      batch[at] = VertexSearch(point.graph, decomposition.vertex(first + at), size_limit).run();
    });
    for (Findings& findings : batch) {
      std::move(findings.sets.begin(), findings.sets.end(), std::back_inserter(all.sets));
      all.cut_short |= findings.cut_short;
    }
  }
  if (all.sets.empty()) return {.cuts = NestedCuts(), .is_exhaustive = !all.cut_short};

  CutForest forest(graph.node_count());
  std::vector<std::int32_t> items(point.graph.node_count());
  for (std::int32_t& item : items) item = forest.add_set(-1);
  for (std::int32_t node = 0; node < graph.node_count(); ++node)
    forest.move(node, items[point.nodes[node]]);
  add_uncrossed(point.graph, std::move(all.sets), items, forest);
  return {.cuts = forest.cuts(graph.has_outside), .is_exhaustive = !all.cut_short};
}

}  // namespace subtour
