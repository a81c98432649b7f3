// Joins the paths of a greedy construction well.
//
// The last greedy joins are very long, and search over all cities is slow to remove them. It is
// quick on the ends alone, with the paths pinned and near ends as candidates.
#pragma once

#include "core/deadline.h"
#include "solver/tour/heuristic/district.h"
#include "solver/tour/heuristic/fragments.h"

namespace subtour {

// A cycle that has all edges of the fragments. After the deadline it takes less care.
[[nodiscard]] Cycle join_ends(const SearchSpace& space, Fragments fragments, double kicks_per_end,
                              const Deadline& deadline);

}  // namespace subtour
