// The witness graph, whose odd cuts below 1 are violated domino-parity inequalities.
//
// Each root keeps teeth whose sets of arcs are nested, and becomes their tree: a vertex for the
// root itself and one for each tooth, which an odd edge of the tooth's weight ties to its parent.
// An edge of the point is even, and joins the smallest teeth that hold it at its two ends. A tooth
// with a single arc needs no vertex, as it is the other parity of that edge.
//
// A large witness is searched in overlapping parts, each with all the rest shrunk to one vertex.
#pragma once

#include <vector>

#include "core/deadline.h"
#include "separation/combs/shrunk_point.h"
#include "separation/parity/domino_teeth.h"

namespace subtour {

struct DominoCut {
  Nodes handle;                     // Ascending.
  std::vector<const Tooth*> teeth;  // An odd number from 3 on. They point into the collection.
};

// The same one may come more than once.
[[nodiscard]] std::vector<DominoCut> find_witnessed_cuts(const ShrunkPoint& point,
                                                         const ToothCollection& teeth,
                                                         const Deadline& deadline);

// The nodes that occur an odd number of times, ascending.
[[nodiscard]] Nodes odd_ones(Nodes nodes);

}  // namespace subtour
