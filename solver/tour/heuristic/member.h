// A tour of a population, held both as the two links at each city and as an array. Links show at a
// glance where two tours differ, and places show what an exchange of edges cuts the tour into.
//
// Invariant, outside a Child's work: the links are those between neighbours in the array, the lower
// of a city's two comes first, and `weight` is the sum of those that are not fixed.
#pragma once

#include <algorithm>
#include <array>

#include "solver/tour/heuristic/links.h"

namespace subtour {

using LinkPair = std::array<LinkId, 2>;

struct Member {
  // Adds those of its edges that are not yet links.
  Member(Links& links, Cycle cycle);

  // Requires -n <= place < 2n.
  [[nodiscard]] std::int32_t wrap(std::int32_t place) const {
    return place + (place < 0 ? count_of(cities) : 0) -
           (place >= count_of(cities) ? count_of(cities) : 0);
  }
  [[nodiscard]] CityId city_at(std::int32_t place) const { return cities[wrap(place)]; }
  [[nodiscard]] bool has(CityId city, LinkId link) const {
    return links_at[city][0] == link || links_at[city][1] == link;
  }
  // Requires that the city has `old`.
  void replace(CityId city, LinkId old, LinkId link) {
    LinkPair& pair = links_at[city];
    const LinkId kept = pair[0] == old ? pair[1] : pair[0];
    pair = {std::min(kept, link), std::max(kept, link)};
  }

  Cycle cities;
  Places places;
  IdVector<CityId, LinkPair> links_at;
  WeightSum weight = 0;
};

}  // namespace subtour
