// The violated cuts of a vertex of the 2-factor polytope (Benoit, chapter 4).
//
// They have value 0 or 1. Value 0 is a union of components. Value 1 adds to that one side of a
// bridge (type A), or of two half-edges of one cycle that together part their component (type B).
// Taking out all those edges leaves pieces, and every violated cut is a union of pieces.
#pragma once

#include <cstdint>
#include <vector>

#include "separation/decomposition/face_vertex.h"
#include "separation/graph/surface_graph.h"

namespace subtour {

// The pieces first, ..., last - 1.
struct PieceRange {
  std::int32_t first;
  std::int32_t last;
};

struct VertexCuts {
  // One side is `outer` less `inner`, and the other is the rest of `component`.
  struct Split {
    PieceRange component;
    PieceRange outer;
    PieceRange inner;
  };

  std::int32_t piece_count = 0;
  std::vector<std::int32_t> pieces;  // Of each node.
  std::vector<PieceRange> components;
  // Every bridge; and of half-edges that part their component in any pair, the neighbouring pairs.
  std::vector<Split> splits;
};

// `vertex` gives values to the edges of `graph`. One depth-first search.
[[nodiscard]] VertexCuts find_vertex_cuts(const SurfaceGraph<double>& graph, const Halves& vertex);

}  // namespace subtour
