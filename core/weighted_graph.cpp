#include "core/weighted_graph.h"

#include <algorithm>

#include "core/buckets.h"

namespace subtour {

WeightedGraph::WeightedGraph(VertexWeights weights, std::span<const VertexPair> edges)
    : weights_(std::move(weights)) {
  Buckets<VertexId> lists(size(), [&](const auto& put) {
    for (const auto& [u, v] : edges) {
      if (u == v) continue;
      put(index_of(u), v);
      put(index_of(v), u);
    }
  });
  heads_.reserve(lists.all().size());
  for (const VertexId v : ids()) {
    const std::span<VertexId> list = lists[index_of(v)];
    std::ranges::sort(list);
    heads_.insert(heads_.end(), list.begin(), std::unique(list.begin(), list.end()));
    starts_.push_back(std::ssize(heads_));
  }
}

void WeightedGraph::add_vertex(std::int64_t weight, std::span<const VertexId> neighbours) {
  weights_.push_back(weight);
  heads_.insert(heads_.end(), neighbours.begin(), neighbours.end());
  starts_.push_back(std::ssize(heads_));
}

std::int64_t WeightedGraph::weight(std::span<const VertexId> vertices) const {
  std::int64_t sum = 0;
  for (const VertexId v : vertices) sum += weights_[v];
  return sum;
}

std::int64_t WeightedGraph::weight(const VertexMarks& set) const {
  std::int64_t sum = 0;
  for (const VertexId v : ids()) sum += set[v] * weights_[v];
  return sum;
}

bool WeightedGraph::has_edge(VertexId u, VertexId v) const {
  return std::ranges::binary_search(neighbours(u), v);
}

WeightedGraph WeightedGraph::induced(std::span<const VertexId> vertices) const {
  WeightedGraph part;
  Vertices list;
  for (const VertexId v : vertices) {
    list.clear();
    auto place = vertices.begin();
    for (const VertexId u : neighbours(v)) {
      place = std::lower_bound(place, vertices.end(), u);
      if (place != vertices.end() && *place == u)
        list.push_back(static_cast<VertexId>(place - vertices.begin()));
    }
    part.add_vertex(weights_[v], list);
  }
  return part;
}

WeightedGraph WeightedGraph::complement() const {
  WeightedGraph other;
  Vertices list;
  for (const VertexId v : ids()) {
    list.clear();
    std::span<const VertexId> later = neighbours(v);
    for (const VertexId u : ids()) {
      if (!later.empty() && later.front() == u) {
        later = later.subspan(1);
      } else if (u != v) {
        list.push_back(u);
      }
    }
    other.add_vertex(weights_[v], list);
  }
  return other;
}

std::vector<Vertices> WeightedGraph::components(VertexMarks set) const {
  std::vector<Vertices> parts;
  for (const VertexId first : ids()) {
    if (std::exchange(set[first], 0) == 0) continue;
    Vertices& part = parts.emplace_back(1, first);
    for (std::size_t at = 0; at < part.size(); ++at) {
      for (const VertexId u : neighbours(part[at])) {
        if (std::exchange(set[u], 0) != 0) part.push_back(u);
      }
    }
    std::ranges::sort(part);
  }
  return parts;
}

Vertices members_of(const VertexMarks& set) {
  Vertices members;
  for (const VertexId v : set.ids()) {
    if (set[v] != 0) members.push_back(v);
  }
  return members;
}

}  // namespace subtour
