// Checks of an independent set and of a labelling, against the input as it was given.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <utility>

#include "core/label_map.h"

namespace subtour {

struct PackingVerdict {
  bool valid = false;
  std::int64_t weight = 0;
  std::string reason{};  // If not valid. It counts from 1.
};

// Edges may repeat, and be loops. With `wants_clique` the vertices must all be joined instead, and
// loops do not count. With no weights, each vertex has 1.
[[nodiscard]] PackingVerdict verify_vertex_set(int vertex_count,
                                               std::span<const std::pair<int, int>> edges,
                                               std::span<const std::int64_t> weights,
                                               std::span<const int> vertices, bool wants_clique);

// Requires rectangles with some area. O(n log n).
[[nodiscard]] PackingVerdict verify_labelling(const LabelMap& map,
                                              std::span<const PlacedLabel> labels);

}  // namespace subtour
