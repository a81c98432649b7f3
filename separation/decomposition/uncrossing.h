// Turns violated sets that may cross into nested ones (Boyd 6.3.1).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/buckets.h"
#include "separation/graph/surface_graph.h"
#include "separation/nested_cuts.h"

namespace subtour {

using NodeSet = std::vector<std::int32_t>;

// The weight that leaves a set, in time linear in the edges at it.
class CutScale {
 public:
  // The graph must outlive the scale.
  explicit CutScale(const SurfaceGraph<double>& graph);

  [[nodiscard]] bool is_violated(std::span<const std::int32_t> nodes);

 private:
  const SurfaceGraph<double>& graph_;
  Buckets<WeightedEdge<double>> edges_;  // By u.
  std::vector<std::uint8_t> is_member_;  // All zero between calls.
};

// Takes the sets from small to large. One that crosses those taken is replaced by its union with
// them or by what is left without them, if either is violated. Node i is the item items[i] of the
// forest, and all those must have the same parent.
void add_uncrossed(const SurfaceGraph<double>& graph, std::vector<NodeSet> sets,
                   std::span<const std::int32_t> items, CutForest& forest);

}  // namespace subtour
