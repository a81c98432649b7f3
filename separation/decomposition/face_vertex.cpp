#include "separation/decomposition/face_vertex.h"

#include <algorithm>
#include <utility>

#include "core/buckets.h"
#include "core/ids.h"

namespace subtour {
namespace {

// Arc 2e runs along edge e from u to v, and arc 2e + 1 back.
class Arcs {
 public:
  Arcs(std::span<const NodePair> edges, std::int32_t node_count)
      : edges_(edges), leaving_(node_count, [&](const auto& put) {
          for (std::int32_t arc = 0; arc < 2 * count_of(edges); ++arc) put(tail(arc), arc);
        }) {}

  [[nodiscard]] std::int32_t tail(std::int32_t arc) const {
    return arc % 2 == 0 ? edges_[arc / 2].u : edges_[arc / 2].v;
  }
  [[nodiscard]] std::int32_t head(std::int32_t arc) const { return tail(arc ^ 1); }
  [[nodiscard]] std::span<const std::int32_t> leaving(std::int32_t node) const {
    return leaving_[node];
  }

 private:
  std::span<const NodePair> edges_;
  Buckets<std::int32_t> leaving_;
};

// Chooses arcs so that b(v) leave and b(v) enter each node: a bipartite matching. Half the number
// of an edge's chosen arcs is then a half-integral point of the polytope.
class ArcMatching {
 public:
  ArcMatching(const Arcs& arcs, std::int32_t edge_count, std::span<const std::int32_t> degrees)
      : arcs_(arcs),
        is_chosen_(2 * static_cast<std::size_t>(edge_count), 0),
        to_leave_(degrees.begin(), degrees.end()),
        to_enter_(to_leave_),
        visits_(degrees.size()) {
    for (std::int32_t arc = 0; arc < 2 * edge_count; ++arc) {
      if (to_leave_[arcs.tail(arc)] <= 0 || to_enter_[arcs.head(arc)] <= 0) continue;
      is_chosen_[arc] = 1;
      --to_leave_[arcs.tail(arc)];
      --to_enter_[arcs.head(arc)];
    }
  }

  std::optional<Halves> complete() {
    for (std::int32_t node = 0; node < count_of(to_leave_); ++node) {
      for (; to_leave_[node] != 0; --to_leave_[node]) {
        if (to_leave_[node] < 0 || !augment_from(node)) return std::nullopt;
      }
    }
    Halves halves(is_chosen_.size() / 2);
    for (std::size_t arc = 0; arc < is_chosen_.size(); ++arc) halves[arc / 2] += is_chosen_[arc];
    return halves;
  }

 private:
  // How a search came to a node as a tail: along a free arc, then back along a chosen one.
  struct Visit {
    std::int32_t search = 0;
    std::int32_t free_arc = -1;
    std::int32_t chosen_arc = -1;
  };

  bool augment_from(std::int32_t start) {
    visits_[start].search = ++search_;
    queue_.assign(1, start);
    for (std::size_t at = 0; at < queue_.size(); ++at) {
      for (const std::int32_t arc : arcs_.leaving(queue_[at])) {
        if (is_chosen_[arc] != 0) continue;
        if (to_enter_[arcs_.head(arc)] > 0) {
          switch_path(start, arc);
          return true;
        }
        for (const std::int32_t back : arcs_.leaving(arcs_.head(arc))) {
          Visit& visit = visits_[arcs_.head(back)];
          if (is_chosen_[back ^ 1] == 0 || visit.search == search_) continue;
          visit = {search_, arc, back ^ 1};
          queue_.push_back(arcs_.head(back));
        }
      }
    }
    return false;
  }

  void switch_path(std::int32_t start, std::int32_t last_arc) {
    --to_enter_[arcs_.head(last_arc)];
    is_chosen_[last_arc] = 1;
    for (std::int32_t node = arcs_.tail(last_arc); node != start;) {
      const Visit& visit = visits_[node];
      is_chosen_[visit.chosen_arc] = 0;
      is_chosen_[visit.free_arc] = 1;
      node = arcs_.tail(visit.free_arc);
    }
  }

  const Arcs& arcs_;
  std::vector<std::uint8_t> is_chosen_;
  std::vector<std::int32_t> to_leave_;
  std::vector<std::int32_t> to_enter_;
  std::vector<Visit> visits_;
  std::vector<std::int32_t> queue_;
  std::int32_t search_ = 0;
};

// Rounds half-edges up and down in turn around every even cycle of them, and around every two odd
// cycles that meet. Every node has an even number of them, so a walk can only stop by closing a
// cycle.
class CycleCanceller {
 public:
  CycleCanceller(const Arcs& arcs, std::int32_t node_count, Halves& halves)
      : arcs_(arcs),
        halves_(halves),
        is_walked_(halves.size(), 0),
        places_(node_count, -1),
        kept_at_(node_count, -1) {}

  void walk_from(std::int32_t node) {
    for (;;) {
      const std::span<const std::int32_t> leaving = arcs_.leaving(node);
      const auto arc = std::find_if(leaving.begin(), leaving.end(), [&](std::int32_t next) {
        return halves_[next / 2] == 1 && is_walked_[next / 2] == 0;
      });
      if (arc == leaving.end()) return;
      is_walked_[*arc / 2] = 1;
      places_[node] = count_of(walk_);
      walk_.push_back(*arc);
      node = arcs_.head(*arc);
      if (places_[node] < 0) continue;
      Cycle cycle(walk_.begin() + places_[node], walk_.end());
      walk_.resize(places_[node]);
      for (const std::int32_t step : cycle) places_[arcs_.tail(step)] = -1;
      settle(std::move(cycle));
    }
  }

 private:
  using Cycle = std::vector<std::int32_t>;

  void settle(Cycle cycle) {
    if (cycle.size() % 2 == 1) {
      const auto meeting = std::find_if(cycle.begin(), cycle.end(),
                                        [&](auto arc) { return kept_at_[arcs_.tail(arc)] >= 0; });
      if (meeting == cycle.end()) {
        for (const std::int32_t arc : cycle) kept_at_[arcs_.tail(arc)] = count_of(kept_);
        kept_.push_back(std::move(cycle));
        return;
      }
      const std::int32_t node = arcs_.tail(*meeting);
      Cycle& other = kept_[kept_at_[node]];
      for (const std::int32_t arc : other) kept_at_[arcs_.tail(arc)] = -1;
      const auto start = std::find_if(other.begin(), other.end(),
                                      [&](auto arc) { return arcs_.tail(arc) == node; });
      std::rotate(other.begin(), start, other.end());
      cycle.insert(meeting, other.begin(), other.end());
    }
    for (std::size_t at = 0; at < cycle.size(); ++at) halves_[cycle[at] / 2] = at % 2 == 0 ? 2 : 0;
  }

  const Arcs& arcs_;
  Halves& halves_;
  std::vector<std::uint8_t> is_walked_;
  std::vector<std::int32_t> walk_;
  std::vector<std::int32_t> places_;   // Where the walk leaves each node, or -1.
  std::vector<Cycle> kept_;            // Odd cycles.
  std::vector<std::int32_t> kept_at_;  // The one through each node, or -1.
};

}  // namespace

std::optional<Halves> find_vertex(std::span<const NodePair> edges,
                                  std::span<const std::int32_t> degrees) {
  const Arcs arcs(edges, count_of(degrees));
  std::optional<Halves> halves = ArcMatching(arcs, count_of(edges), degrees).complete();
  if (!halves) return std::nullopt;
  CycleCanceller canceller(arcs, count_of(degrees), *halves);
  for (std::int32_t node = 0; node < count_of(degrees); ++node) canceller.walk_from(node);
  return halves;
}

}  // namespace subtour
