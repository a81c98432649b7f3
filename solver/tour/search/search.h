// Branch-and-cut: proves the best tour shortest, or finds a shorter one.
#pragma once

#include <cstdint>
#include <functional>

#include "core/deadline.h"
#include "simplex/nested/lp.h"
#include "solver/common/statistics.h"
#include "solver/pricing/problem.h"
#include "solver/tour/heuristic/heuristic.h"
#include "solver/tour/incumbent.h"

namespace subtour {

struct SearchOptions {
  std::uint64_t seed = 0;
  bool stops_at_any_tour = false;
  bool is_primal = false;  // Whether a node tries primal rounds before dual ones.
  Deadline deadline{};
  // Called with the count of nodes after each, one call at a time.
  std::function<void(std::int64_t)> after_node{};
};

// Goes on from the optimum of the subtour LP until the incumbent is good enough. If it then has no
// tour, there is none. At the deadline it throws Stopped, with the incumbent and statistics up to
// date.
void search_tours(const Problem& problem, const Lp<double>& subtour_lp,
                  const TourHeuristic& heuristic, const SearchOptions& options,
                  Incumbent& incumbent, Statistics& statistics);

}  // namespace subtour
