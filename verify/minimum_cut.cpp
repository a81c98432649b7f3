#include "verify/minimum_cut.h"

#include <algorithm>
#include <map>
#include <vector>

namespace subtour::verify {
namespace {

// A set of nodes that has been contracted into one of them.
struct Blob {
  std::int32_t size = 1;                  // 0 once it is part of another.
  std::map<std::int32_t, mpq_class> out;  // The capacity left towards each neighbour.
  bool is_sink = false;
  std::int32_t reached_from = -1;  // Only during a search.
};

// Contracts edges of weight 1. Every blob keeps the degree 2, so a cut that parts the ends of such
// an edge does not grow when one end changes sides: some violated cut survives, if there is one.
void contract_unit_edges(std::vector<Blob>& blobs, std::vector<NodeGraph::Ends> pending) {
  while (!pending.empty()) {
    auto [kept, gone] = pending.back();
    pending.pop_back();
    const auto edge = blobs[kept].out.find(gone);
    if (edge == blobs[kept].out.end() || edge->second != 1) continue;
    if (blobs[kept].out.size() < blobs[gone].out.size()) std::swap(kept, gone);
    for (const auto& [other, weight] : blobs[gone].out) {
      blobs[other].out.erase(gone);
      if (other == kept) continue;
      blobs[other].out[kept] += weight;
      blobs[kept].out[other] += weight;
      pending.emplace_back(kept, other);
    }
    blobs[kept].size += std::exchange(blobs[gone].size, 0);
    blobs[gone].out.clear();
  }
}

// The blobs that `source` reaches by capacity left, breadth first. A sink ends the list.
std::vector<std::int32_t> search(std::vector<Blob>& blobs, std::int32_t source) {
  std::vector<std::int32_t> reached = {source};
  blobs[source].reached_from = source;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const auto& [other, capacity] : blobs[reached[next]].out) {
      if (blobs[other].reached_from >= 0 || sgn(capacity) == 0) continue;
      blobs[other].reached_from = reached[next];
      reached.push_back(other);
      if (blobs[other].is_sink) return reached;
    }
  }
  return reached;
}

void forget_search(std::vector<Blob>& blobs, const std::vector<std::int32_t>& reached) {
  for (const std::int32_t blob : reached) blobs[blob].reached_from = -1;
}

// Sends as much as fits, up to `amount`, along the path that the search found. Returns how much.
mpq_class augment(std::vector<Blob>& blobs, std::int32_t source, std::int32_t sink,
                  mpq_class amount) {
  for (std::int32_t at = sink; at != source; at = blobs[at].reached_from) {
    amount = std::min(amount, blobs[blobs[at].reached_from].out[at]);
  }
  for (std::int32_t at = sink; at != source; at = blobs[at].reached_from) {
    blobs[blobs[at].reached_from].out[at] -= amount;
    blobs[at].out[blobs[at].reached_from] += amount;
  }
  return amount;
}

}  // namespace

Defect find_violated_cut(const NodeGraph& graph, const Certificate& certificate) {
  std::vector<Blob> blobs(graph.size());
  std::vector<NodeGraph::Ends> edges;
  for (const auto& [u, v, value] : certificate.edges) {
    blobs[u].out[v] = blobs[v].out[u] = value;
    edges.emplace_back(u, v);
  }
  contract_unit_edges(blobs, std::move(edges));

  const auto violation = [&](const std::vector<std::int32_t>& set, const mpq_class& value) {
    std::int32_t size = 0;
    for (const std::int32_t blob : set) size += blobs[blob].size;
    return "a subtour constraint is violated: the edges that leave a set of " +
           std::to_string(size) + " nodes with " + graph.node_name(set.front()) + " sum to " +
           value.get_str() + ", below 2";
  };
  std::int32_t first = 0;
  while (blobs[first].size == 0) ++first;
  const std::vector<std::int32_t> order = search(blobs, first);
  forget_search(blobs, order);
  const auto in_use = [](const Blob& blob) { return blob.size > 0; };
  if (count_of(order) < std::count_if(blobs.begin(), blobs.end(), in_use)) {
    return violation(order, 0);
  }

  // Every cut parts some blob from all that come before it. The earlier flows run between sinks,
  // so they change the capacity of no such cut, and can stay.
  for (const std::int32_t source : order) {
    for (mpq_class sent = 0; source != first && sent < 2;) {
      const std::vector<std::int32_t> reached = search(blobs, source);
      if (!blobs[reached.back()].is_sink) return violation(reached, sent);
      sent += augment(blobs, source, reached.back(), 2 - sent);
      forget_search(blobs, reached);
    }
    blobs[source].is_sink = true;
  }
  return std::nullopt;
}

}  // namespace subtour::verify
