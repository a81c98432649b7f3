// Simulated annealing on independent sets.
//
// A move puts one vertex in and its neighbours out. One that loses d is made with the probability
// exp(-d / T), so swaps of equals are free, and a few of them in a row make the (1,2)-swaps of
// other local searches. The temperature T falls from a share of the heavy weights to a smaller
// share of the light ones.
#pragma once

#include <cstdint>

#include "core/deadline.h"
#include "core/weighted_graph.h"

namespace subtour::mis {

struct Schedule {
  std::int64_t sweeps;  // Each offers a move to every vertex.
  std::uint64_t seed;
  bool is_cold = false;  // Then it keeps the shape of its start, and only mends it.
  std::int64_t enough;   // It stops at this weight.
};

// The heaviest set at the end of a sweep. At the deadline it returns.
[[nodiscard]] VertexMarks anneal(const WeightedGraph& graph, const VertexMarks& start,
                                 const Schedule& schedule, const Deadline& deadline);

}  // namespace subtour::mis
