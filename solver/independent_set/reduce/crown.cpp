#include "solver/independent_set/reduce/crown.h"

#include <algorithm>

namespace subtour::mis {
namespace {

constexpr std::int32_t most_flow_phases = 100;

class DoubleCoverFlow {
 public:
  explicit DoubleCoverFlow(const WeightedGraph& graph)
      : graph_(graph),
        supplies_(graph.weights()),
        demands_(graph.weights()),
        flows_(2 * graph.edge_count(), 0) {}

  // Searches breadth first from all that have a supply, and sends what it can along that forest.
  // False if no demand was reached.
  bool augment() {
    senders_.assign(graph_.size(), no_vertex);
    returners_.assign(graph_.size(), no_vertex);
    Vertices queue;
    for (const VertexId v : graph_.ids()) {
      if (supplies_[v] == 0) continue;
      returners_[v] = v;
      queue.push_back(v);
    }
    bool has_reached_demand = false;
    for (std::size_t at = 0; at < queue.size(); ++at) {
      const VertexId sender = queue[at];
      for (const VertexId receiver : graph_.neighbours(sender)) {
        if (returners_[sender] == sender && supplies_[sender] == 0) break;
        if (senders_[receiver] != no_vertex) continue;
        senders_[receiver] = sender;
        if (demands_[receiver] > 0) {
          has_reached_demand = true;
          send_to(receiver);
        } else {
          enqueue_senders_of(receiver, queue);
        }
      }
    }
    return has_reached_demand;
  }

  // Requires that the last search reached no demand.
  [[nodiscard]] Vertices crown() const {
    Vertices crown;
    for (const VertexId v : graph_.ids()) {
      if (returners_[v] != no_vertex && senders_[v] == no_vertex) crown.push_back(v);
    }
    return crown;
  }

 private:
  void enqueue_senders_of(VertexId receiver, Vertices& queue) {
    std::int64_t arc = graph_.first_arc(receiver);
    for (const VertexId sender : graph_.neighbours(receiver)) {
      if (flows_[arc++] == 0 || returners_[sender] != no_vertex) continue;
      returners_[sender] = receiver;
      queue.push_back(sender);
    }
  }

  std::int64_t& flow(VertexId sender, VertexId receiver) {
    const std::span<const VertexId> list = graph_.neighbours(receiver);
    return flows_[graph_.first_arc(receiver) +
                  (std::ranges::lower_bound(list, sender) - list.begin())];
  }

  void send_to(VertexId last) {
    std::int64_t amount = demands_[last];
    VertexId first = senders_[last];
    for (; returners_[first] != first && amount > 0; first = senders_[returners_[first]])
      amount = std::min(amount, flow(first, returners_[first]));
    amount = std::min(amount, supplies_[first]);
    if (amount == 0) return;
    supplies_[first] -= amount;
    demands_[last] -= amount;
    for (VertexId receiver = last;;) {
      const VertexId sender = senders_[receiver];
      flow(sender, receiver) += amount;
      if (sender == first) return;
      receiver = returners_[sender];
      flow(sender, receiver) -= amount;
    }
  }

  const WeightedGraph& graph_;
  VertexWeights supplies_;
  VertexWeights demands_;
  LargeVector<std::int64_t> flows_;  // On the arcs of the receivers.
  // The forest: who reached each receiver, and each sender. A root has itself.
  IdVector<VertexId, VertexId> senders_;
  IdVector<VertexId, VertexId> returners_;
};

}  // namespace

Vertices find_crown(const WeightedGraph& graph, const Deadline& deadline) {
  DoubleCoverFlow flow(graph);
  for (std::int32_t phase = 0; phase < most_flow_phases && !deadline.passed(); ++phase) {
    if (!flow.augment()) return flow.crown();
  }
  return {};
}

}  // namespace subtour::mis
