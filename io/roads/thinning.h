// Takes out nodes that are only passed, so that many searches between the stops cost less.
//
// A node goes once each shortest way through it has a shortcut: an arc from the node before it to
// the one after. No shortcut is needed if a short search finds another way that is as good. This is
// the contraction of Geisberger, Sanders, Schultes and Delling, of which only what is left is kept.
#pragma once

#include "core/deadline.h"
#include "io/roads/road_graph.h"

namespace subtour::roads {

// A graph with the same stops and the same distances between them. It goes on for as long as that
// saves more than it costs, given a search from each stop. Throws Stopped.
[[nodiscard]] RoadGraph thinned(RoadGraph graph, bool is_directed, const Deadline& deadline);

}  // namespace subtour::roads
