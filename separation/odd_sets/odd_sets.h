// Separation of odd sets for perfect b-matching (Padberg and Rao).
#pragma once

#include "separation/graph/surface_graph.h"
#include "separation/subtours/subtour_cuts.h"

namespace subtour {

// Nested sets of odd total degree from which less than 1 leaves. An empty result proves that there
// is none. Requires whole degrees, whose total is even if the graph has no outside.
[[nodiscard]] Separation separate_odd_sets(const SurfaceGraph<double>& graph);

}  // namespace subtour
