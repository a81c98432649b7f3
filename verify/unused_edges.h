// The reduced costs of all edges outside the support, none of which may be negative.
#pragma once

#include "core/certificate.h"
#include "verify/duals.h"
#include "verify/node_graph.h"

namespace subtour::verify {

// Requires the edges of the certificate to be in order.
[[nodiscard]] Defect find_cheap_unused_edge(const NodeGraph& graph, const Certificate& certificate,
                                            const Duals& duals);

}  // namespace subtour::verify
