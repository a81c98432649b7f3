// Light odd cuts, after Padberg and Rao, in the form of Letchford, Reinelt and Theis.
//
// Each edge has a weight and is odd or even, and at an extra cost its parity may be flipped. A cut
// is odd if an odd number of its edges are, and light if its weights and flips add up to less than
// a limit. If there is such a cut, there is one among those of a Gomory-Hu tree, with at most one
// edge flipped. Each component has its own tree, and its flows stop at the limit.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/deadline.h"

namespace subtour {

struct ParityEdge {
  std::int32_t u;
  std::int32_t v;
  double weight;  // At least 0, as is the cost of a flip.
  bool is_odd;
  double flip_cost = std::numeric_limits<double>::infinity();
};

struct OddCut {
  std::vector<std::int32_t> side;  // Within one component of the edges that have weight.
  std::int32_t flipped = -1;       // The place of an edge, if one is flipped.
  double weight = 0.0;             // With the flip.
};

// Fewer cuts than nodes, and none only if there is none or the deadline has passed. Edges may be
// parallel, but no loops. Takes a flow for each node, most of which stay near it.
[[nodiscard]] std::vector<OddCut> find_light_odd_cuts(std::int32_t node_count,
                                                      std::span<const ParityEdge> edges,
                                                      double limit, const Deadline& deadline);

}  // namespace subtour
