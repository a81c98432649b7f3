// Benoit's separator: a cut that a point violates is violated by some vertex of its decomposition.
#pragma once

#include <cstdint>

#include "separation/graph/surface_graph.h"
#include "separation/subtours/subtour_cuts.h"

namespace subtour {

// Like separate_subtours, and as exact, but it searches no graph larger than the pieces of a
// vertex. It stops at the first few vertices that give cuts.
[[nodiscard]] Separation separate_by_decomposition(const SurfaceGraph<double>& graph,
                                                   std::int32_t size_limit);

}  // namespace subtour
