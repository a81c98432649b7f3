// No violated set parts two nodes with a flow of 1 between them, so such nodes are merged. A lesser
// minimum cut between two odd nodes is either odd itself, or some violated set does not cross it if
// there is any. Then each side is searched with the other shrunk, as in a Gomory-Hu tree.
#include "separation/odd_sets/odd_sets.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "core/buckets.h"
#include "core/disjoint_sets.h"
#include "core/ids.h"
#include "core/tolerances.h"
#include "separation/graph/flow.h"

namespace subtour {
namespace {

constexpr double enough = 1.0 - tolerance::min_violation;

// A connected graph with an even number of odd nodes. The sets found never hold its first node.
struct Part {
  SurfaceGraph<double> graph;
  std::vector<std::uint8_t> is_odd;
  std::vector<std::int32_t> items;  // In the forest; -1 for the outside.
};

class OddSetSearch {
 public:
  explicit OddSetSearch(std::int32_t node_count) : forest_(node_count) {}

  NestedCuts run(const Part& whole, bool has_outside) {
    DisjointSets heavy(whole.graph.node_count());
    for (const auto& [u, v, weight] : whole.graph.edges) {
      if (weight >= enough) heavy.join(u, v);
    }
    split_into_components(merged(whole, heavy));
    while (!parts_.empty()) {
      const Part part = std::move(parts_.back());
      parts_.pop_back();
      search(part);
    }
    return forest_.cuts(has_outside);
  }

 private:
  // Nodes that merge with the first are out of the search, and need no set in the forest.
  Part merged(const Part& part, const DisjointSets& groups) {
    std::vector<std::int32_t> labels;
    const std::int32_t count = groups.label(labels);
    Part result{contract(part.graph, labels, count), std::vector<std::uint8_t>(count, 0),
                std::vector<std::int32_t>(count, -1)};
    for (std::int32_t node = 0; node < part.graph.node_count(); ++node) {
      const std::int32_t group = labels[node];
      const std::int32_t item = part.items[node];
      result.is_odd[group] ^= part.is_odd[node];
      if (group == 0) continue;
      if (result.graph.sizes[group] == part.graph.sizes[node]) {
        result.items[group] = item;
        continue;
      }
      if (result.items[group] < 0) result.items[group] = forest_.add_set(forest_.parent(item));
      forest_.move(item, result.items[group]);
    }
    return result;
  }

  void add_cut(const Part& part, std::span<const std::int32_t> nodes, CutSource source) {
    std::vector<std::int32_t> items;
    for (const std::int32_t node : nodes) items.push_back(part.items[node]);
    forest_.add_cut(items, source);
  }

  static bool is_odd(const Part& part, std::span<const std::int32_t> nodes) {
    return std::count_if(nodes.begin(), nodes.end(),
                         [&](auto node) { return part.is_odd[node] != 0; }) %
               2 ==
           1;
  }

  void split_into_components(const Part& whole) {
    DisjointSets sets(whole.graph.node_count());
    for (const auto& edge : whole.graph.edges) sets.join(edge.u, edge.v);
    std::vector<std::int32_t> labels;
    const std::int32_t count = sets.label(labels);
    const Buckets<std::int32_t> nodes(count, [&](const auto& put) {
      for (std::int32_t node = 0; node < count_of(labels); ++node) put(labels[node], node);
    });
    const Buckets<WeightedEdge<double>> edges(count, [&](const auto& put) {
      for (const auto& edge : whole.graph.edges) put(labels[edge.u], edge);
    });
    std::vector<std::int32_t> numbers(labels.size());
    for (std::int32_t component = 0; component < count; ++component) {
      if (is_odd(whole, nodes[component])) {
        // If the first is odd, so is another.
        if (component > 0) add_cut(whole, nodes[component], CutSource::components);
        continue;
      }
      if (nodes[component].size() == 1) continue;
      Part& part = parts_.emplace_back();
      for (const std::int32_t node : nodes[component]) {
        numbers[node] = part.graph.node_count();
        part.graph.sizes.push_back(whole.graph.sizes[node]);
        part.graph.degrees.push_back(whole.graph.degrees[node]);
        part.is_odd.push_back(whole.is_odd[node]);
        part.items.push_back(whole.items[node]);
      }
      for (const auto& [u, v, weight] : edges[component])
        part.graph.edges.push_back({numbers[u], numbers[v], weight});
    }
  }

  // Each odd node in turn sends a flow to those before it, all of which have been merged.
  void search(const Part& part) {
    const std::int32_t node_count = part.graph.node_count();
    FlowNetwork<double> network(part.graph);
    DisjointSets groups(node_count);
    std::int32_t sink = -1;
    for (std::int32_t node = 0; node < node_count; ++node) {
      if (part.is_odd[node] == 0) continue;
      if (sink >= 0 && network.send(node, 1.0) == FlowEnd::blocked) {
        split(part, network.source_side(), groups);
        return;
      }
      if (sink < 0) sink = node;
      groups.join(sink, node);
      network.make_sink(node);
    }
  }

  void split(const Part& part, std::span<const std::int32_t> side, const DisjointSets& groups) {
    std::vector<std::uint8_t> is_in_side(part.graph.node_count(), 0);
    for (const std::int32_t node : side) is_in_side[node] = 1;
    std::vector<std::int32_t> near;  // The side with the first node.
    std::vector<std::int32_t> far;
    for (std::int32_t node = 0; node < part.graph.node_count(); ++node) {
      (is_in_side[node] == is_in_side[0] ? near : far).push_back(node);
    }
    if (is_odd(part, far)) {
      add_cut(part, far, CutSource::mincut);
      return;
    }
    // The far side gets its set in the forest first, as those found in it go inside that.
    for (const auto* shrunk : {&far, &near}) {
      DisjointSets more = groups;
      for (const std::int32_t node : *shrunk) more.join(shrunk->front(), node);
      parts_.push_back(merged(part, more));
    }
  }

  CutForest forest_;
  std::vector<Part> parts_;
};

}  // namespace

Separation separate_odd_sets(const SurfaceGraph<double>& graph) {
  // The first node is the outside, even if there is none: then nothing leads to it.
  Part whole;
  const SurfaceGraph<double> closed = with_explicit_outside(graph);
  const std::int32_t count = graph.node_count() + 1;
  std::vector<std::int32_t> labels(closed.node_count());
  for (std::int32_t node = 0; node < closed.node_count(); ++node) labels[node] = (node + 1) % count;
  whole.graph = contract(closed, labels, count);
  for (std::int32_t node = 0; node < count; ++node) {
    whole.is_odd.push_back(std::lround(whole.graph.degrees[node]) % 2);
    whole.items.push_back(node - 1);
  }
  return {.cuts = OddSetSearch(graph.node_count()).run(whole, graph.has_outside)};
}

}  // namespace subtour
