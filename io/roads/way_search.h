// Dijkstra's method, for costs that are not negative. It owns its scratch, and a search costs only
// what it explores.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "io/roads/road_graph.h"

namespace subtour::roads {

class WaySearch {
 public:
  struct Limits {
    double distance;    // Longer ways are left out.
    std::int64_t arcs;  // It gives up after about so many.
  };
  static constexpr Limits no_limits{forbidden, std::numeric_limits<std::int64_t>::max()};

  // The arcs may change between runs.
  explicit WaySearch(const RoadGraph& graph);

  // Goes on until the distances of all targets are final. Requires targets that differ.
  void run(NodeId source, std::span<const NodeId> targets, Limits limits = no_limits);
  // Of the best way that the last run found, or `forbidden`.
  [[nodiscard]] double distance(NodeId target) const { return distances_[target]; }
  // The nodes after the source, up to a target that was reached.
  [[nodiscard]] std::vector<NodeId> way_to(NodeId target) const;
  // In all runs so far.
  [[nodiscard]] std::int64_t arcs_scanned() const { return arcs_scanned_; }

 private:
  struct Label {
    double distance;
    NodeId node;
  };

  void rise(std::size_t hole, Label label);
  Label pop();

  const RoadGraph& graph_;
  IdVector<NodeId, double> distances_;
  IdVector<NodeId, NodeId> parents_;
  std::vector<bool> is_target_;
  std::vector<NodeId> reached_;  // The source first.
  std::vector<Label> heap_;      // Binary, with the nearest first. Stale labels are skipped.
  std::int64_t arcs_scanned_ = 0;
};

}  // namespace subtour::roads
