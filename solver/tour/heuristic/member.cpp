#include "solver/tour/heuristic/member.h"

#include <utility>

namespace subtour {

Member::Member(Links& links, Cycle cycle)
    : cities(std::move(cycle)),
      places(places_in(cities)),
      links_at(count_of(cities), {no_link, no_link}) {
  CityId last = cities.back();
  for (const CityId city : cities) {
    const LinkId link = links.between(last, city);
    replace(last, no_link, link);
    replace(city, no_link, link);
    if (links.weight(link) != pinned_weight) weight += links.weight(link);
    last = city;
  }
}

}  // namespace subtour
