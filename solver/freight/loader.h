// The most profitable load of a fixed route, as a min-cost flow.
//
// D units of room flow from the first stop to the last. Room that stays empty goes from each stop
// to the next for nothing. A parcel is an arc from its pickup to its drop, with its amount as the
// capacity. The flow is sent along the most profitable path, again and again.
//
// The lengths of those paths are the dual: a *toll* t(i) at each stop that never falls. With any
// such tolls, no load is worth more than D t(last) plus, for each parcel from i to j, its amount
// times what its profit exceeds t(j) - t(i).
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/freight.h"

namespace subtour::freight {

// Below every profit, and safe to add to.
inline constexpr std::int64_t no_profit = std::numeric_limits<std::int64_t>::min() / 4;

struct Offer {
  std::int64_t amount = 0;
  std::int64_t profit = 0;  // For each unit.
};

class Loader {
 public:
  struct Parcel {
    std::int32_t pickup;  // Places in the route.
    std::int32_t drop;
    std::int64_t amount;
    std::int64_t profit;
    std::int64_t units;
  };

  void clear() { parcels_.clear(); }
  // In the order of their pickups. One that is worth nothing is left out.
  void add(std::int32_t pickup, std::int32_t drop, Offer offer) {
    if (offer.profit > 0 && offer.amount > 0)
      parcels_.push_back({pickup, drop, offer.amount, offer.profit, 0});
  }
  // The best profit on the places 0 to `last`, if it is above `floor`. Otherwise it may stop early,
  // with any number from that profit up to the floor.
  std::int64_t solve(std::int32_t last, std::int64_t capacity, std::int64_t floor = no_profit);

  // All of the above, for the goods between the cities of a route.
  std::int64_t load(std::span<const CityId> route, const CityTable<Offer>& offers,
                    std::int64_t capacity, std::int64_t floor = no_profit);

  // These two require a profit above the floor.
  [[nodiscard]] std::int64_t toll(std::int32_t place) const { return stops_[place].toll; }
  [[nodiscard]] std::vector<Load> loads(std::span<const CityId> route) const;

 private:
  // How the best path reaches a stop, if not by a parcel.
  static constexpr std::int32_t from_last = -1;
  static constexpr std::int32_t from_next = -2;

  struct Stop {
    std::int64_t toll;
    std::int64_t empty;  // The room that goes on to the next stop.
    std::int32_t way;
  };

  void find_tolls();
  std::int64_t send(std::int64_t most);

  std::vector<Parcel> parcels_;
  std::vector<Stop> stops_;
};

}  // namespace subtour::freight
