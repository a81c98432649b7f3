// Improves a set of a large graph window by window (Taillard's POPMUSIC).
//
// A window is the vertices near a centre that touch no chosen vertex outside it. Any independent
// set of a window fits the rest, and windows that do not touch each other are solved at once.
#pragma once

#include <cstdint>
#include <functional>

#include "core/deadline.h"
#include "core/weighted_graph.h"
#include "solver/independent_set/incumbent.h"

namespace subtour::mis {

// Some independent set of a graph. Several threads call it at once.
using WindowSolver = std::function<VertexMarks(const WeightedGraph&, std::uint64_t seed)>;

// Lays up to `count` windows of about `size` vertices at random. At the deadline it returns.
void improve_windows(const WeightedGraph& graph, Incumbent& incumbent, std::int32_t size,
                     std::int32_t count, std::uint64_t seed, const WindowSolver& solver,
                     const Deadline& deadline);

}  // namespace subtour::mis
