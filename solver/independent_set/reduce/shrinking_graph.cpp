#include "solver/independent_set/reduce/shrinking_graph.h"

#include <algorithm>
#include <utility>

namespace subtour::mis {

ShrinkingGraph::ShrinkingGraph(const WeightedGraph& graph)
    : weights_(graph.weights()),
      is_left_(graph.size(), 1),
      lists_(graph.size()),
      degrees_(graph.size()),
      is_queued_(graph.size(), 0),
      joined_(graph.size()) {
  for (const VertexId v : ids()) {
    lists_[v].assign(graph.neighbours(v).begin(), graph.neighbours(v).end());
    degrees_[v] = graph.degree(v);
    note_change(v);
  }
  for (const VertexId v : ids()) {
    if (weights_[v] == 0) remove(v);
  }
}

void ShrinkingGraph::note_change(VertexId v) {
  if (std::exchange(is_queued_[v], 1) == 0) queue_.push_back(v);
}

std::optional<VertexId> ShrinkingGraph::take_changed() {
  while (!queue_.empty()) {
    const VertexId v = queue_.front();
    queue_.pop_front();
    is_queued_[v] = 0;
    if (has(v)) return v;
  }
  return std::nullopt;
}

void ShrinkingGraph::remove(VertexId v) {
  if (std::exchange(is_left_[v], 0) == 0) return;
  for (const VertexId u : std::exchange(lists_[v], {})) {
    --degrees_[u];
    note_change(u);
  }
}

void ShrinkingGraph::add_weight(VertexId v, std::int64_t change) {
  if (change == 0) return;
  weights_[v] += change;
  if (weights_[v] <= 0) return remove(v);
  note_change(v);
  for (const VertexId u : neighbours(v)) note_change(u);
}

void ShrinkingGraph::join(VertexId v, std::span<const VertexId> others) {
  joined_.assign(neighbours(v));
  for (const VertexId u : others) {
    if (!has(u) || u == v || joined_.has(u)) continue;
    joined_.add(u);
    for (const auto& [tail, head] : {VertexPair(u, v), VertexPair(v, u)}) {
      lists_[tail].push_back(head);
      ++degrees_[tail];
      note_change(tail);
    }
  }
}

std::pair<WeightedGraph, Vertices> ShrinkingGraph::remainder() {
  Vertices left = members_of(is_left_);
  IdVector<VertexId, VertexId> numbers(size());
  for (std::int32_t at = 0; at < count_of(left); ++at) numbers[left[at]] = VertexId{at};
  WeightedGraph graph;
  Vertices list;
  for (const VertexId v : left) {
    list.clear();
    for (const VertexId u : neighbours(v)) list.push_back(numbers[u]);
    std::ranges::sort(list);
    graph.add_vertex(weights_[v], list);
  }
  return {std::move(graph), std::move(left)};
}

}  // namespace subtour::mis
