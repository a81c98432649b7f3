// Chained Lin-Kernighan, after Martin, Otto and Felten: kick the tour with a double bridge, repair
// it by local search near the kick, and go back if it has become longer.
//
// A double bridge reverses nothing, so it suits directed tours too. Its four cuts are the ends of
// random walks from one city.
//
// Invariant: between kicks the tour is committed, and no city waits for a search.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "core/deadline.h"
#include "solver/tour/heuristic/district.h"

namespace subtour {

struct SearchPlan {
  std::vector<CityId> centres;  // The cities of the district at which kicks start.
  bool descends_first = true;   // Whether to search from each of them before any kick.
  std::int64_t kicks = 0;
  std::uint64_t seed = 0;
  // It stops once the edges that are not pinned weigh no more than this.
  long double enough = -std::numeric_limits<long double>::infinity();
  Deadline deadline{};
};

// A tour of the district that keeps its pinned edges, and weighs no more than the first.
[[nodiscard]] Cycle search_district(District& district, const SearchPlan& plan);

}  // namespace subtour
