#include "solver/freight/network.h"

#include <algorithm>

namespace subtour::freight {
namespace {

// No route takes longer.
std::int64_t longest_time(const Lengths& times) {
  std::int64_t sum = 0;
  for (const CityId from : times.cities()) {
    std::int64_t longest = 0;
    for (const CityId to : times.cities()) {
      if (times(from, to) != no_road) longest = std::max(longest, times(from, to));
    }
    sum += longest;
  }
  return sum;
}

}  // namespace

Network::Network(const Freight& freight)
    : times(freight.times), max_time(freight.max_time.value_or(no_road)) {
  if (max_time >= longest_time(times)) {
    max_time = size();
    for (const CityId from : cities()) {
      for (const CityId to : cities()) {
        if (from != to && times(from, to) != no_road) times(from, to) = 1;
      }
    }
  }
  std::int64_t total = 0;
  for (const Good& good : freight.goods) total += good.amount;
  capacity = std::max<std::int64_t>(std::min(freight.capacity, total), 1);
  quickest = shortest_ways(times);
}

// The method of Floyd and Warshall.
Lengths Network::shortest_ways(Lengths lengths) const {
  for (const CityId from : cities()) {
    for (const CityId to : cities()) {
      if (!has_road(from, to)) lengths(from, to) = from == to ? 0 : no_road;
    }
  }
  const std::int32_t count = size();
  for (const CityId via : cities()) {
    const std::int64_t* const onward = &lengths(via, CityId{0});
    for (const CityId from : cities()) {
      const std::int64_t first = lengths(from, via);
      if (first == no_road) continue;
      std::int64_t* const row = &lengths(from, CityId{0});
      for (std::int32_t to = 0; to < count; ++to) row[to] = std::min(row[to], first + onward[to]);
    }
  }
  return lengths;
}

}  // namespace subtour::freight
