#include "solver/freight/fleet/total.h"

#include "core/hash.h"

namespace subtour::freight {
namespace {

std::uint64_t hash_of(const Total& total) {
  std::uint64_t hash = scramble(index_of(total.good)) + index_of(total.depot.value_or(CityId{-1}));
  for (const CityId city : total.route) hash = scramble(hash) + index_of(city);
  for (const CityMarks* marks : {&total.from, &total.to}) {
    for (const std::uint8_t mark : *marks) hash = scramble(hash) + mark;
  }
  return hash;
}

}  // namespace

std::int64_t Total::of(const Trip& trip, const Fleet& fleet) const {
  if ((depot && *depot != trip.route[0]) || (!route.empty() && route != trip.route)) return 0;
  if (good == no_good && from.empty()) return 1;
  std::int64_t sum = 0;
  if (good != no_good) {
    for (const Load& load : trip.loads)
      sum += fleet.good_between(load.from, load.to) == good ? load.units : 0;
  } else {
    for (std::size_t at = 1; at < trip.route.size(); ++at)
      sum += counts_road(trip.route[at - 1], trip.route[at]) ? 1 : 0;
  }
  return sum;
}

TotalRow::TotalRow(Total total, Interval bounds, CutKind kind)
    : Row(bounds, hash_of(total), static_cast<std::size_t>(kind)), total_(std::move(total)) {}

CityTable<double> trucks_on_roads(const TripShares& point, std::int32_t city_count) {
  CityTable<double> trucks(city_count, 0.0);
  for (const auto& [trip, share] : point) {
    for (std::size_t at = 1; at < trip->route.size(); ++at)
      trucks(trip->route[at - 1], trip->route[at]) += share;
  }
  return trucks;
}

}  // namespace subtour::freight
