// The subtour constraints, all at once: the minimum cut of the point is at least 2.
#pragma once

#include "core/certificate.h"
#include "verify/node_graph.h"

namespace subtour::verify {

// Requires distinct edges of the graph with positive values, which sum to 2 at every node.
[[nodiscard]] Defect find_violated_cut(const NodeGraph& graph, const Certificate& certificate);

}  // namespace subtour::verify
