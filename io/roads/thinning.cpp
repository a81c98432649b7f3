#include "io/roads/thinning.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "io/roads/way_search.h"

namespace subtour::roads {
namespace {

// A node with d neighbours may need d * d shortcuts.
constexpr std::size_t most_neighbours = 32;

// A stop stays. In one round no two neighbours go, so that the graph thins out evenly.
enum class State : std::uint8_t { free, stop, spared, gone };

class Thinning {
 public:
  Thinning(RoadGraph& graph, bool is_directed)
      : graph_(graph),
        is_directed_(is_directed),
        search_(graph),
        states_(graph.arcs.size()),
        tails_(is_directed ? graph.arcs.size() : 0) {
    for (const NodeId stop : graph.stops) states_[stop] = State::stop;
    for (const NodeId tail : tails_.ids()) {
      for (const Arc& arc : graph.arcs[tail]) tails_[arc.head].push_back(tail);
    }
  }

  // Takes out the nodes that need few shortcuts for the arcs that they take with them, and is less
  // strict each time. Returns the arcs that it looked at.
  std::int64_t run_round(const Deadline& deadline) {
    const std::int64_t before = search_.arcs_scanned();
    for (const NodeId node : states_.ids()) {
      if (index_of(node) % 4096 == 0) deadline.check();
      const std::size_t degree =
          std::max(graph_.arcs[node].size(), is_directed_ ? tails_[node].size() : 0);
      if (states_[node] == State::free && degree <= most_neighbours) try_to_contract(node);
    }
    std::ranges::replace(states_, State::spared, State::free);
    shortcuts_per_arc_ += 0.04;
    return search_.arcs_scanned() - before;
  }

  // What a search of the whole graph costs, in arcs. The heap makes a node worth several.
  [[nodiscard]] std::int64_t search_work() const {
    const auto [nodes, arcs] = size();
    return arcs + 12 * nodes;
  }

  [[nodiscard]] RoadGraph what_is_left() const {
    RoadGraph left;
    IdVector<NodeId, NodeId> renumbered(states_.size());
    for (const NodeId node : states_.ids()) {
      if (states_[node] == State::gone) continue;
      renumbered[node] = left.arcs.push_back(graph_.arcs[node]);
      left.cities.push_back(graph_.cities[node]);
    }
    for (std::vector<Arc>& arcs : left.arcs) {
      for (Arc& arc : arcs) arc.head = renumbered[arc.head];
    }
    for (const NodeId stop : graph_.stops) left.stops.push_back(renumbered[stop]);
    return left;
  }

 private:
  [[nodiscard]] std::pair<std::int64_t, std::int64_t> size() const {
    std::int64_t arcs = 0;
    for (const std::vector<Arc>& own : graph_.arcs) arcs += std::ssize(own);
    return {states_.size() - std::ranges::count(states_, State::gone), arcs};
  }

  // The arcs that enter the node, with their tails in place of heads.
  [[nodiscard]] std::vector<Arc> entries_of(NodeId node) const {
    if (!is_directed_) return graph_.arcs[node];
    std::vector<Arc> entries;
    entries.reserve(tails_[node].size());
    for (const NodeId tail : tails_[node])
      entries.push_back({std::ranges::find(graph_.arcs[tail], node, &Arc::head)->cost, tail});
    return entries;
  }

  void try_to_contract(NodeId node) {
    const std::vector<Arc> entries = entries_of(node);
    std::vector<Arc> exits =
        std::exchange(graph_.arcs[node], {});  // No search gets through it now.
    const double allowed = shortcuts_per_arc_ *
                           static_cast<double>(exits.size() + (is_directed_ ? entries.size() : 0));
    shortcuts_.clear();
    for (std::size_t at = 0; at < entries.size(); ++at) {
      find_shortcuts(node, entries[at], std::span(exits).subspan(is_directed_ ? 0 : at + 1));
      if (static_cast<double>(shortcuts_.size()) <= allowed) continue;
      graph_.arcs[node] = std::move(exits);
      return;
    }
    states_[node] = State::gone;
    for (const Arc& entry : entries) {
      spare(entry.head);
      erase_arc(entry.head, node);
    }
    for (const Arc& exit : exits) {
      spare(exit.head);
      if (is_directed_) std::erase(tails_[exit.head], node);
    }
    for (const auto& [tail, arc] : shortcuts_) {
      set_arc(tail, arc);
      if (!is_directed_) set_arc(arc.head, {arc.cost, tail});
    }
  }

  void erase_arc(NodeId tail, NodeId head) {
    std::erase_if(graph_.arcs[tail], [&](const Arc& arc) { return arc.head == head; });
  }

  void spare(NodeId node) {
    if (states_[node] == State::free) states_[node] = State::spared;
  }

  void find_shortcuts(NodeId node, const Arc& entry, std::span<const Arc> exits) {
    const NodeId tail = entry.head;
    WaySearch::Limits limits{.distance = 0.0, .arcs = 60 * std::ssize(exits)};
    heads_.clear();
    for (const Arc& exit : exits) {
      if (exit.head == tail) continue;
      heads_.push_back(exit.head);
      limits.distance = std::max(limits.distance, entry.cost + exit.cost);
    }
    if (heads_.empty()) return;
    search_.run(tail, heads_, limits);
    drop_detours(tail, node);
    for (const Arc& exit : exits) {
      const double cost = entry.cost + exit.cost;
      if (search_.distance(exit.head) > cost) shortcuts_.push_back({tail, {cost, exit.head}});
    }
  }

  // Drops the arcs from the source of the last search that it found a shorter way around.
  void drop_detours(NodeId tail, NodeId kept) {
    std::erase_if(graph_.arcs[tail], [&](const Arc& arc) {
      if (arc.head == kept || search_.distance(arc.head) >= arc.cost) return false;
      if (is_directed_) {
        std::erase(tails_[arc.head], tail);
      } else {
        erase_arc(arc.head, tail);
      }
      return true;
    });
  }

  void set_arc(NodeId tail, const Arc& arc) {
    std::vector<Arc>& arcs = graph_.arcs[tail];
    if (const auto old = std::ranges::find(arcs, arc.head, &Arc::head); old != arcs.end()) {
      old->cost = std::min(old->cost, arc.cost);
      return;
    }
    arcs.push_back(arc);
    if (is_directed_) tails_[arc.head].push_back(tail);
  }

  RoadGraph& graph_;
  bool is_directed_;
  WaySearch search_;
  IdVector<NodeId, State> states_;
  IdVector<NodeId, std::vector<NodeId>> tails_;  // Of the arcs that enter each node, if directed.
  double shortcuts_per_arc_ = 1.0;
  std::vector<NodeId> heads_;
  std::vector<std::pair<NodeId, Arc>> shortcuts_;
};

}  // namespace

RoadGraph thinned(RoadGraph graph, bool is_directed, const Deadline& deadline) {
  Thinning thinning(graph, is_directed);
  for (std::int64_t work = thinning.search_work();;) {
    const std::int64_t spent = work + thinning.run_round(deadline);
    const std::int64_t saved = work - thinning.search_work();
    // A round that saves little may free the next one to save more.
    if (2 * saved * std::ssize(graph.stops) < spent) return thinning.what_is_left();
    work -= saved;
  }
}

}  // namespace subtour::roads
