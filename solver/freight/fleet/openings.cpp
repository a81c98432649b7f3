#include "solver/freight/fleet/openings.h"

#include <algorithm>
#include <optional>

namespace subtour::freight {
namespace {

using Marks = IdVector<CityId, std::uint8_t>;

// By Dijkstra's method: from the goal backwards, without the start. Empty if there is no way.
Route way_back(const Network& network, const Lengths& lengths, CityId start, CityId goal,
               Marks is_closed) {
  IdVector<CityId, std::int64_t> distances(network.size(), no_road);
  IdVector<CityId, CityId> previous(network.size());
  distances[start] = 0;
  is_closed[goal] = 0;
  for (CityId here = start; here != goal;) {
    is_closed[here] = 1;
    std::optional<CityId> nearest;
    for (const CityId next : network.cities()) {
      if (is_closed[next] != 0) continue;
      if (network.has_road(here, next) && distances[here] + lengths(here, next) < distances[next]) {
        distances[next] = distances[here] + lengths(here, next);
        previous[next] = here;
      }
      if (distances[next] < (nearest ? distances[*nearest] : no_road)) nearest = next;
    }
    if (!nearest) return {};
    here = *nearest;
  }
  Route way;
  for (CityId city = goal; city != start; city = previous[city]) way.push_back(city);
  return way;
}

}  // namespace

Route Openings::of(const Good& good, CityId depot) const {
  if (!network_.has_time_for(good.from, good.to, depot)) return {};
  Route stops = {depot, good.from, good.to, depot};
  stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
  if (fits(stops)) return stops;
  const std::lock_guard lock(mutex_);
  const auto [known, is_new] = detours_.try_emplace(stops);
  Route& route = known->second;
  if (!is_new) return route;
  route = through(stops, costs_);
  if (!fits(route)) route = through(stops, network_.times);
  if (!fits(route)) route.clear();
  return route;
}

Route Openings::through(const Route& stops, const Lengths& lengths) const {
  Marks is_taken(network_.size(), 0);
  for (const CityId stop : stops) is_taken[stop] = 1;
  Route route = {stops[0]};
  for (const CityId goal : std::span(stops).subspan(1)) {
    const Route way = way_back(network_, lengths, route.back(), goal, is_taken);
    if (way.empty()) return {};
    route.insert(route.end(), way.rbegin(), way.rend());
    for (const CityId city : way) is_taken[city] = 1;
  }
  return route;
}

}  // namespace subtour::freight
