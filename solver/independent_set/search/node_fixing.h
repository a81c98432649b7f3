// Fixes vertices at a node, so that it keeps one of its heaviest sets if that beats the best.
//
//   - The neighbours of a vertex at 1 are 0, and so are the vertices of a row that is held at 0.
//   - A vertex is 0 if its reduced cost, with those of the neighbours that it would push out, is
//     more than the node can afford.
//   - If the free vertices fall apart, each small component is solved by itself.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "core/weighted_graph.h"
#include "search/node_lp.h"

namespace subtour::mis {

// A heaviest set of a graph, or nothing if it is too hard.
using PartSolver = std::function<std::optional<VertexMarks>(const WeightedGraph&)>;

// Only sets whose objective is at most `improving` count. The solver may be empty. Returns how many
// components it has solved.
std::int32_t fix_vertices(const WeightedGraph& graph, search::NodeLp& lp, double improving,
                          const PartSolver& solver);

}  // namespace subtour::mis
