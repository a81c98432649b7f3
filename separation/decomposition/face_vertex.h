// A vertex of the polytope { x : x(delta(v)) = b(v), 0 <= x <= 1 } of a graph.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace subtour {

struct NodePair {
  std::int32_t u;
  std::int32_t v;
};

// Twice the value of each edge: 0, 1 or 2.
using Halves = std::vector<std::uint8_t>;

// The half-edges of the result form disjoint odd cycles. Earlier edges are preferred. Nothing if
// the polytope is empty. A pair may have several edges, but there are no loops.
[[nodiscard]] std::optional<Halves> find_vertex(std::span<const NodePair> edges,
                                                std::span<const std::int32_t> degrees);

}  // namespace subtour
