#include "separation/decomposition/uncrossing.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/ids.h"
#include "separation/subtours/cut_search.h"

namespace subtour {

CutScale::CutScale(const SurfaceGraph<double>& graph)
    : graph_(graph),
      edges_(graph.node_count(),
             [&](const auto& put) {
               for (const auto& edge : graph.edges) put(edge.u, edge);
             }),
      is_member_(graph.node_count(), 0) {}

bool CutScale::is_violated(std::span<const std::int32_t> nodes) {
  for (const std::int32_t node : nodes) is_member_[node] = 1;
  double leaving = 0.0;
  for (const std::int32_t node : nodes) {
    leaving += graph_.degrees[node];
    for (const auto& edge : edges_[node]) leaving -= 2.0 * edge.weight * is_member_[edge.v];
  }
  for (const std::int32_t node : nodes) is_member_[node] = 0;
  return !nodes.empty() && leaving < violation_threshold<double>();
}

void add_uncrossed(const SurfaceGraph<double>& graph, std::vector<NodeSet> sets,
                   std::span<const std::int32_t> items, CutForest& forest) {
  // The largest sets taken so far, among them single nodes. Each is kept at one of its nodes.
  struct Top {
    std::int32_t item;
    NodeSet nodes;  // Empty for a single node.
    std::int32_t hits = 0;
  };
  std::vector<Top> tops;
  tops.reserve(graph.node_count());
  for (std::int32_t node = 0; node < graph.node_count(); ++node) tops.push_back({items[node], {}});
  std::vector<std::int32_t> top_of(graph.node_count());
  std::iota(top_of.begin(), top_of.end(), 0);
  CutScale scale(graph);

  const auto take = [&](const std::vector<std::int32_t>& parts) {
    NodeSet nodes;
    std::vector<std::int32_t> members;
    for (const std::int32_t part : parts) {
      members.push_back(tops[part].item);
      if (tops[part].nodes.empty()) nodes.push_back(part);
      nodes.insert(nodes.end(), tops[part].nodes.begin(), tops[part].nodes.end());
    }
    if (parts.size() < 2 || !scale.is_violated(nodes)) return false;
    for (const std::int32_t part : parts) tops[part].nodes = NodeSet();
    for (const std::int32_t node : nodes) top_of[node] = parts.front();
    tops[parts.front()] = {forest.add_cut(members, CutSource::decomposition), std::move(nodes)};
    return true;
  };

  std::stable_sort(sets.begin(), sets.end(),
                   [](const auto& a, const auto& b) { return a.size() < b.size(); });
  for (const NodeSet& set : sets) {
    std::vector<std::int32_t> met;
    for (const std::int32_t node : set) {
      if (tops[top_of[node]].hits++ == 0) met.push_back(top_of[node]);
    }
    std::vector<std::int32_t> held;
    for (const std::int32_t top : met) {
      if (std::exchange(tops[top].hits, 0) >= count_of(tops[top].nodes)) held.push_back(top);
    }
    if (!take(held) && held.size() < met.size()) take(met);
  }
}

}  // namespace subtour
