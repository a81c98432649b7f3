// What is left of a graph after all reductions.
#pragma once

#include "core/deadline.h"
#include "core/weighted_graph.h"
#include "solver/independent_set/reduce/trace.h"

namespace subtour::mis {

struct Kernel {
  WeightedGraph graph;  // Its weights are positive.
  Vertices originals;   // The number that each of its vertices has in the trace.
  Trace trace;
};

// At the deadline it returns what it has.
[[nodiscard]] Kernel kernel_of(const WeightedGraph& graph, const Deadline& deadline);
// With no reduction but that of the vertices without weight.
[[nodiscard]] Kernel plain_kernel_of(const WeightedGraph& graph);

}  // namespace subtour::mis
