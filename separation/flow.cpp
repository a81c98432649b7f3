#include "separation/flow.h"

#include <algorithm>

#include "core/ids.h"
#include "core/number.h"
#include "core/rational.h"
#include "core/tolerances.h"

namespace subtour {

template <class Number>
FlowNetwork<Number>::FlowNetwork(const SurfaceGraph<Number>& graph)
    : graph_(graph),
      noise_(leeway<Number>(tolerance::tableau_zero)),
      to_outside_(graph.node_count(), Number(0)),
      nodes_(graph.node_count()) {
  arcs_.fill(graph.node_count(), [&](const auto& put) {
    for (std::int32_t at = 0; at < count_of(graph.edges); ++at) {
      put(graph.edges[at].u, Arc{graph.edges[at].v, 2 * at});
      put(graph.edges[at].v, Arc{graph.edges[at].u, 2 * at + 1});
    }
  });
  residuals_.reserve(2 * graph.edges.size());
  for (const auto& edge : graph.edges) residuals_.insert(residuals_.end(), 2, edge.weight);
  if (!graph.has_outside) return;
  to_outside_ = graph.degrees;
  for (const auto& edge : graph.edges) {
    to_outside_[edge.u] -= edge.weight;
    to_outside_[edge.v] -= edge.weight;
  }
}

template <class Number>
FlowEnd FlowNetwork<Number>::send(std::int32_t source, const Number& demand,
                                  std::int32_t size_limit) {
  Number missing = demand;
  FlowEnd end = FlowEnd::demand_met;
  while (end == FlowEnd::demand_met && missing > leeway<Number>(tolerance::min_violation)) {
    end = search(source, missing, size_limit);
    work_ += count_of(queue_);
  }
  return end;
}

template <class Number>
FlowEnd FlowNetwork<Number>::send_between(std::int32_t source, std::int32_t sink,
                                          const Number& demand) {
  nodes_[sink].is_sink = true;
  visited_.clear();
  Number missing = demand;
  FlowEnd end = FlowEnd::demand_met;
  while (end == FlowEnd::demand_met && missing > leeway<Number>(tolerance::min_violation)) {
    end = search(source, missing, std::numeric_limits<std::int32_t>::max());
    work_ += count_of(queue_);
    if (end == FlowEnd::demand_met) visited_.insert(visited_.end(), queue_.begin(), queue_.end());
  }
  for (const std::int32_t node : visited_) {
    for (const Arc& arc : arcs_[node]) {
      residuals_[arc.id] = residuals_[arc.id ^ 1] = graph_.edges[arc.id / 2].weight;
    }
  }
  nodes_[sink].is_sink = false;
  return end;
}

// One breadth-first search, which goes on after an augmentation for as long as its tree still has
// room. Ends with `demand_met` if it sent anything.
template <class Number>
FlowEnd FlowNetwork<Number>::search(std::int32_t source, Number& missing, std::int32_t size_limit) {
  queue_.assign(1, source);
  nodes_[source].seen_in = ++search_count_;
  std::int32_t size = 0;
  bool sent = false;
  for (std::size_t at = 0; at < queue_.size();) {
    const std::int32_t node = queue_[at++];
    size += graph_.sizes[node];
    if (touches_outside(node)) {
      sent = true;
      if (!augment(source, node, to_outside_[node], missing)) break;
    }
    for (const Arc& arc : arcs_[node]) {
      Node& next = nodes_[arc.head];
      if (residuals_[arc.id] <= noise_ || next.seen_in == search_count_) continue;
      if (next.is_sink) {
        sent = true;
        if (!augment(source, node, residuals_[arc.id], missing)) return FlowEnd::demand_met;
        continue;
      }
      next.seen_in = search_count_;
      next.back = {node, arc.id};
      queue_.push_back(arc.head);
    }
    if (size > size_limit && !sent) return FlowEnd::gave_up;
  }
  return sent ? FlowEnd::demand_met : FlowEnd::blocked;
}

// Sends all it can to `node` and on through `exit`. True if more is needed, and only the exit is
// full. Nothing ever leaves a sink, so the way back from one needs no record.
template <class Number>
bool FlowNetwork<Number>::augment(std::int32_t source, std::int32_t node, Number& exit,
                                  Number& missing) {
  Number room = missing;
  for (std::int32_t at = node; at != source; at = nodes_[at].back.head) {
    room = std::min(room, residuals_[nodes_[at].back.id]);
  }
  const Number amount = std::min(room, exit);
  for (std::int32_t at = node; at != source; at = nodes_[at].back.head) {
    residuals_[nodes_[at].back.id] -= amount;
    residuals_[nodes_[at].back.id ^ 1] += amount;
  }
  exit -= amount;
  missing -= amount;
  return room - amount > noise_;
}

template class FlowNetwork<double>;
template class FlowNetwork<Rational>;

}  // namespace subtour
