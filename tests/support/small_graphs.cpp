#include "tests/support/small_graphs.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "tests/support/shuffle.h"

namespace subtour {
namespace {

using Weights = std::map<std::pair<int, int>, double>;

void add_edge(Weights& weights, int u, int v, double weight) {
  weights[std::minmax(u, v)] += weight;
}

// Six or more consecutive cities: two half-triangles, joined by three paths or by one.
void add_half_cycles(Weights& weights, const int* cities, int count, double share, bool as_prism) {
  for (int at = 0; at < 3; ++at) {
    add_edge(weights, cities[at], cities[(at + 1) % 3], share / 2);
    add_edge(weights, cities[count - 1 - at], cities[count - 1 - (at + 1) % 3], share / 2);
  }
  if (as_prism || count < 8) {
    add_edge(weights, cities[0], cities[count - 1], share);
    add_edge(weights, cities[1], cities[count - 2], share);
    for (int at = 2; at < count - 3; ++at) add_edge(weights, cities[at], cities[at + 1], share);
    return;
  }
  for (const int end : {0, 1}) {
    add_edge(weights, cities[end], cities[3], share);
    add_edge(weights, cities[count - 1 - end], cities[count - 4], share);
  }
  int last = cities[2];
  for (int at = 4; at < count - 4; ++at)
    add_edge(weights, std::exchange(last, cities[at]), cities[at], share);
  add_edge(weights, last, cities[count - 3], share);
}

}  // namespace

SurfaceGraph<double> graph_of(std::int32_t node_count, std::vector<WeightedEdge<double>> edges) {
  SurfaceGraph<double> graph;
  graph.sizes.assign(node_count, 1);
  graph.degrees.assign(node_count, 0.0);
  for (const auto& [u, v, weight] : edges) {
    graph.degrees[u] += weight;
    graph.degrees[v] += weight;
  }
  graph.edges = std::move(edges);
  return graph;
}

SurfaceGraph<double> random_two_factor_point(std::int32_t node_count, std::mt19937& random) {
  std::vector<int> shares(1 + random() % 4);
  for (int& share : shares) share = 1 + static_cast<int>(random() % 5);
  const double total = std::accumulate(shares.begin(), shares.end(), 0);
  std::vector<int> order(node_count);
  std::iota(order.begin(), order.end(), 0);
  shuffle_items(order, random);
  Weights weights;
  for (const int share : shares) {
    for (auto swaps = random() % 4; swaps > 0; --swaps) {
      std::swap(order[random() % node_count], order[random() % node_count]);
    }
    for (int first = 0; first < node_count;) {
      int count = 3 + static_cast<int>(random() % (2 * node_count));
      if (first + count > node_count - 3) count = node_count - first;
      if (count >= 6 && random() % 2 == 0) {
        add_half_cycles(weights, &order[first], count, share / total, random() % 2 == 0);
      } else {
        for (int at = 0; at < count; ++at) {
          add_edge(weights, order[first + at], order[first + (at + 1) % count], share / total);
        }
      }
      first += count;
    }
  }
  std::vector<WeightedEdge<double>> edges;
  for (const auto& [ends, weight] : weights) edges.push_back({ends.first, ends.second, weight});
  SurfaceGraph<double> graph = graph_of(node_count, edges);
  graph.degrees.assign(node_count, 2.0);
  return graph;
}

SurfaceGraph<double> with_outside(SurfaceGraph<double> graph) {
  graph.has_outside = true;
  graph.sizes.pop_back();
  graph.degrees.pop_back();
  std::erase_if(graph.edges,
                [&](const auto& edge) { return std::max(edge.u, edge.v) == graph.node_count(); });
  return graph;
}

double weight_leaving(const SurfaceGraph<double>& graph, std::uint32_t set) {
  const auto holds = [&](int node) { return (set >> node & 1U) != 0; };
  double weight = 0.0;
  for (int node = 0; node < graph.node_count(); ++node)
    weight += holds(node) ? graph.degrees[node] : 0.0;
  for (const auto& edge : graph.edges)
    weight -= holds(edge.u) && holds(edge.v) ? 2 * edge.weight : 0.0;
  return weight;
}

double minimum_cut_by_enumeration(const SurfaceGraph<double>& graph) {
  const std::uint32_t all = (1U << graph.node_count()) - 1;
  double least = graph.degrees.front();
  for (std::uint32_t set = 1; set < all; ++set) least = std::min(least, weight_leaving(graph, set));
  return least;
}

std::vector<std::uint32_t> masks_of(const NestedCuts& cuts) {
  std::vector<std::uint32_t> masks(cuts.size(), 0);
  for (int cut = 0; cut < cuts.size(); ++cut) {
    for (const std::int32_t node : cuts.nodes(cut)) masks[cut] |= 1U << node;
  }
  return masks;
}

}  // namespace subtour
