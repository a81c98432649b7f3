// The nested cuts of the subtour separator, as sets of cities.
#include <utility>
#include <vector>

#include "core/tolerances.h"
#include "separation/combs/comb.h"
#include "separation/combs/combs.h"
#include "separation/subtours/cut_search.h"
#include "separation/subtours/subtour_cuts.h"

namespace subtour {

std::vector<Cut> find_subtours(const Support& point) {
  const NestedCuts found = separate_subtours(surface_graph_of(point), no_size_limit).cuts;
  if (found.empty()) return {};
  CutExpander expander(point.graph);
  CutList cuts(point.graph.city_count());
  for (std::int32_t at = 0; at < found.size(); ++at) {
    std::vector<CityId> cities;
    for (const std::int32_t node : found.nodes(at)) cities.push_back(CityId{node});
    CitySet set(std::move(cities));
    if (expander.boundary(set, point.values) >= 2.0 - tolerance::factored_violation) continue;
    cuts.add(subtour_cut(std::move(set), found.source(at)));
  }
  return std::move(cuts).take();
}

}  // namespace subtour
