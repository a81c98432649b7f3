// Small points of the 2-factor polytope, and their cuts by enumeration.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "separation/graph/surface_graph.h"
#include "separation/nested_cuts.h"

namespace subtour {

// A graph of single cities with no outside. The degrees follow from the edges.
[[nodiscard]] SurfaceGraph<double> graph_of(std::int32_t node_count,
                                            std::vector<WeightedEdge<double>> edges);

// A mixture of a few 2-factors, some with half-cycles, which tend to share their subtours.
[[nodiscard]] SurfaceGraph<double> random_two_factor_point(std::int32_t node_count,
                                                           std::mt19937& random);

// The same graph with its last point as the outside.
[[nodiscard]] SurfaceGraph<double> with_outside(SurfaceGraph<double> graph);

// Sets are bit masks.
[[nodiscard]] double weight_leaving(const SurfaceGraph<double>& graph, std::uint32_t set);
[[nodiscard]] double minimum_cut_by_enumeration(const SurfaceGraph<double>& graph);
[[nodiscard]] std::vector<std::uint32_t> masks_of(const NestedCuts& cuts);

}  // namespace subtour
