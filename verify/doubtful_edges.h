// All edges of an instance whose reduced costs may be negative, without a look at most others.
#pragma once

#include <cstdint>
#include <functional>

#include "verify/duals.h"
#include "verify/node_graph.h"

namespace subtour::verify {

// The smaller node comes first, and the cost is finite.
using EdgeVisit = std::function<void(std::int32_t u, std::int32_t v, double cost)>;

// Visits each at most once. The fixed edges between an entrance and its exit are left out. For a
// ray, costs count as 0.
void for_each_doubtful_edge(const NodeGraph& graph, const Duals& duals, bool is_ray,
                            const EdgeVisit& visit);

}  // namespace subtour::verify
