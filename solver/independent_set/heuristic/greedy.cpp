#include "solver/independent_set/heuristic/greedy.h"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

namespace subtour::mis {
namespace {

void add_if_free(const WeightedGraph& graph, VertexId v, VertexMarks& set) {
  if (std::ranges::none_of(graph.neighbours(v), [&](VertexId u) { return set[u] != 0; }))
    set[v] = 1;
}

template <class Key>
Vertices sorted_by(const WeightedGraph& graph, const Key& key) {
  std::vector<std::pair<decltype(key(VertexId{})), VertexId>> keyed;
  keyed.reserve(graph.size());
  for (const VertexId v : graph.ids()) keyed.emplace_back(key(v), v);
  std::ranges::sort(keyed);
  Vertices order(keyed.size());
  std::ranges::transform(keyed, order.begin(), [](const auto& pair) { return pair.second; });
  return order;
}

}  // namespace

double weight_at(const WeightedGraph& graph, double quantile) {
  std::vector<std::int64_t> weights(graph.weights().begin(), graph.weights().end());
  const auto place = weights.begin() + static_cast<std::int64_t>(quantile * (graph.size() - 1));
  std::ranges::nth_element(weights, place);
  return static_cast<double>(*place);
}

void make_maximal(const WeightedGraph& graph, VertexMarks& set) {
  for (const VertexId v : graph.ids()) add_if_free(graph, v, set);
}

VertexMarks greedy_set(const WeightedGraph& graph) {
  const auto key = [&](VertexId v) { return -graph.weight(v) / (graph.degree(v) + 1.0); };
  VertexMarks set(graph.size(), 0);
  for (const VertexId v : sorted_by(graph, key)) add_if_free(graph, v, set);
  return set;
}

VertexMarks round_by_regret(const WeightedGraph& graph, const VertexValues& point) {
  constexpr double negligible = 1e-4;
  // Regrets only fall, so the first entry of a vertex to leave the queue is its latest.
  using Entry = std::pair<double, VertexId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  VertexValues regrets(graph.size(), 0.0);
  for (const VertexId v : graph.ids()) {
    regrets[v] = (point[v] - 1.0) * graph.weight(v);
    for (const VertexId u : graph.neighbours(v)) regrets[v] += point[u] * graph.weight(u);
    if (point[v] > negligible) queue.emplace(regrets[v], v);
  }
  VertexMarks set(graph.size(), 0);
  VertexMarks is_decided(graph.size(), 0);
  while (!queue.empty()) {
    const VertexId taken = queue.top().second;
    queue.pop();
    if (std::exchange(is_decided[taken], 1) != 0) continue;
    set[taken] = 1;
    for (const VertexId dropped : graph.neighbours(taken)) {
      if (std::exchange(is_decided[dropped], 1) != 0 || point[dropped] <= negligible) continue;
      for (const VertexId v : graph.neighbours(dropped)) {
        regrets[v] -= point[dropped] * graph.weight(dropped);
        if (is_decided[v] == 0 && point[v] > negligible) queue.emplace(regrets[v], v);
      }
    }
  }
  make_maximal(graph, set);
  return set;
}

std::int64_t greedy_cover_bound(const WeightedGraph& graph) {
  constexpr std::int32_t no_clique = -1;
  const auto key = [&](VertexId v) { return std::pair(-graph.weight(v), graph.degree(v)); };
  IdVector<VertexId, std::int32_t> cliques(graph.size(), no_clique);
  std::vector<std::int32_t> sizes;
  std::vector<std::int32_t> touched;  // Of each clique, how many the vertex in hand touches.
  std::int64_t bound = 0;
  for (const VertexId v : sorted_by(graph, key)) {
    for (const VertexId u : graph.neighbours(v)) {
      if (cliques[u] != no_clique && ++touched[cliques[u]] == sizes[cliques[u]] &&
          (cliques[v] == no_clique || sizes[cliques[u]] > sizes[cliques[v]])) {
        cliques[v] = cliques[u];
      }
    }
    for (const VertexId u : graph.neighbours(v)) {
      if (cliques[u] != no_clique) touched[cliques[u]] = 0;
    }
    if (cliques[v] == no_clique) {
      cliques[v] = count_of(sizes);
      sizes.push_back(0);
      touched.push_back(0);
      bound += graph.weight(v);
    }
    ++sizes[cliques[v]];
  }
  return bound;
}

}  // namespace subtour::mis
