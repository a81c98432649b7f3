#include "separation/graph/flow.h"

#include <algorithm>
#include <array>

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

template <class Number>
FlowEnd FlowNetwork<Number>::send_between(std::int32_t one, std::int32_t other,
                                          const Number& demand) {
  Number missing = demand;
  bool is_open = true;
  while (is_open && missing > leeway<Number>(tolerance::min_violation)) {
    is_open = search_from_both(one, other, missing);
    work_ += count_of(queue_) + count_of(sink_queue_);
  }
  for (const std::int32_t id : used_arcs_) {
    residuals_[id] = residuals_[id ^ 1] = graph_.edges[id / 2].weight;
  }
  used_arcs_.clear();
  return is_open ? FlowEnd::demand_met : FlowEnd::blocked;
}

// Two breadth-first searches take turns until they meet, or one ends and leaves its side in
// `queue_`. That from the sink goes against the arcs. True if it sent anything.
template <class Number>
bool FlowNetwork<Number>::search_from_both(std::int32_t source, std::int32_t sink,
                                           Number& missing) {
  queue_.assign(1, source);
  sink_queue_.assign(1, sink);
  const std::array<std::int64_t, 2> numbers = {search_count_ + 1, search_count_ + 2};
  search_count_ += 2;
  nodes_[source].seen_in = numbers[0];
  nodes_[sink].seen_in = numbers[1];
  nodes_[source].back.head = nodes_[sink].back.head = -1;
  for (std::size_t at = 0;; ++at) {
    for (const std::int32_t side : {0, 1}) {
      std::vector<std::int32_t>& queue = side == 0 ? queue_ : sink_queue_;
      if (at == queue.size()) {
        if (side == 1) queue_.swap(sink_queue_);
        return false;
      }
      const std::int32_t node = queue[at];
      for (const Arc& arc : arcs_[node]) {
        Node& next = nodes_[arc.head];
        if (next.seen_in == numbers[side] || residuals_[arc.id ^ side] <= noise_) continue;
        if (next.seen_in == numbers[1 - side]) {
          augment_across(node, {arc.head, arc.id ^ side}, missing);
          return true;
        }
        next.seen_in = numbers[side];
        next.back = {node, arc.id ^ side};
        queue.push_back(arc.head);
      }
    }
  }
}

// Along the bridge, and the ways back from its two ends. Their arcs all lead towards the sink.
template <class Number>
void FlowNetwork<Number>::augment_across(std::int32_t node, Arc bridge, Number& missing) {
  const std::size_t first = used_arcs_.size();
  used_arcs_.push_back(bridge.id);
  for (const std::int32_t end : {node, bridge.head}) {
    for (Arc back = nodes_[end].back; back.head >= 0; back = nodes_[back.head].back) {
      used_arcs_.push_back(back.id);
    }
  }
  const std::span<const std::int32_t> path = std::span(used_arcs_).subspan(first);
  Number amount = missing;
  for (const std::int32_t id : path) amount = std::min(amount, residuals_[id]);
  for (const std::int32_t id : path) {
    residuals_[id] -= amount;
    residuals_[id ^ 1] += amount;
  }
  missing -= amount;
}

template class FlowNetwork<double>;
template class FlowNetwork<Rational>;

}  // namespace subtour
