// What limits a trip: the roads, the time and the capacity.
#pragma once

#include <cstdint>
#include <span>

#include "core/freight.h"

namespace subtour::freight {

using Lengths = CityTable<std::int64_t>;

struct Network {
  // If the time is no limit, each road takes 1. So times always say how far a route has come.
  explicit Network(const Freight& freight);

  [[nodiscard]] std::int32_t size() const { return times.size(); }
  [[nodiscard]] IdRange<CityId> cities() const { return times.cities(); }
  [[nodiscard]] bool has_road(CityId from, CityId to) const {
    return from != to && times(from, to) <= max_time;
  }
  // Whether a trip that is at `city` after `time` might still get home.
  [[nodiscard]] bool can_return(CityId city, std::int64_t time, CityId depot) const {
    return time + quickest(city, depot) <= max_time;
  }
  // Whether a trip might visit the two cities in this order.
  [[nodiscard]] bool has_time_for(CityId from, CityId to, CityId depot) const {
    return can_return(to, quickest(depot, from) + quickest(from, to), depot);
  }
  // The cheapest ways at these lengths of the roads; `no_road` where there is none. O(n^3).
  [[nodiscard]] Lengths shortest_ways(Lengths lengths) const;

  Lengths times;
  std::int64_t max_time;
  std::int64_t capacity;  // At most the sum of all amounts, and at least 1.
  Lengths quickest;       // Through any cities.
};

[[nodiscard]] inline std::int64_t length_of(std::span<const CityId> route, const Lengths& lengths) {
  std::int64_t sum = 0;
  for (std::size_t at = 1; at < route.size(); ++at) sum += lengths(route[at - 1], route[at]);
  return sum;
}

}  // namespace subtour::freight
