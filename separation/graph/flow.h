// The one flow routine: shortest augmenting paths from a point to a set of sinks, up to a demand.
//
// Demands here are 1 or 2, and a search ends at the first sink that it meets, so most flows look
// only at the neighbourhood of their source. The outside of the graph, if any, is always a sink.
// Flow stays in the network between calls. That is harmless once its source has become a sink, and
// it helps: a long way round that was found once need not be found again.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/buckets.h"
#include "separation/graph/surface_graph.h"

namespace subtour {

enum class FlowEnd : std::uint8_t { demand_met, blocked, gave_up };

template <class Number>
class FlowNetwork {
 public:
  struct Arc {
    std::int32_t head;
    std::int32_t id;  // The arc the other way is id ^ 1.
  };

  // The graph must outlive the network.
  explicit FlowNetwork(const SurfaceGraph<Number>& graph);

  [[nodiscard]] std::span<const Arc> arcs(std::int32_t node) const { return arcs_[node]; }
  [[nodiscard]] bool touches_outside(std::int32_t node) const { return to_outside_[node] > noise_; }
  [[nodiscard]] bool is_sink(std::int32_t node) const { return nodes_[node].is_sink; }
  void make_sink(std::int32_t node) { nodes_[node].is_sink = true; }

  // The demand counts as met when no more than tolerance::min_violation is missing. Gives up when
  // one search has passed through more than `size_limit` cities.
  FlowEnd send(std::int32_t source, const Number& demand,
               std::int32_t size_limit = std::numeric_limits<std::int32_t>::max());
  // A flow between two points that leaves no trace. It searches from both, so that a blocked one
  // costs only as much as the smaller side. Requires a network without flow or outside.
  FlowEnd send_between(std::int32_t one, std::int32_t other, const Number& demand);
  // After a blocked flow: the smallest source side of a minimum cut, with the source first. Either
  // end of `send_between` may count as the source.
  [[nodiscard]] std::span<const std::int32_t> source_side() const { return queue_; }
  // How many points all searches so far have visited.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Node {
    std::int64_t seen_in = 0;  // The number of the last search that came here.
    Arc back{};                // Whence it came, and by which arc.
    bool is_sink = false;
  };

  FlowEnd search(std::int32_t source, Number& missing, std::int32_t size_limit);
  bool augment(std::int32_t source, std::int32_t node, Number& exit, Number& missing);

  bool search_from_both(std::int32_t source, std::int32_t sink, Number& missing);
  void augment_across(std::int32_t node, Arc bridge, Number& missing);

  const SurfaceGraph<Number>& graph_;
  Number noise_;
  Buckets<Arc> arcs_;
  std::vector<Number> residuals_;
  std::vector<Number> to_outside_;
  std::vector<Node> nodes_;
  std::vector<std::int32_t> queue_;
  std::vector<std::int32_t> sink_queue_;
  std::vector<std::int32_t> used_arcs_;  // By `send_between`.
  std::int64_t search_count_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace subtour
