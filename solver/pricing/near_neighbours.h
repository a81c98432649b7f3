// The first candidate graph for cities with coordinates.
#pragma once

#include "core/deadline.h"
#include "core/kd_tree.h"
#include "solver/pricing/neighbour_table.h"

namespace subtour {

// Each city picks its nearest few, and the nearest in each quadrant, which joins up clusters. The
// copies of a repeated point would pick only each other, so they form a ring instead, of which the
// first and the last stand for the point.
[[nodiscard]] NeighbourTable near_neighbours(const KdTree& tree, const Deadline& deadline);

}  // namespace subtour
