#include "solver/freight/loader.h"

#include <algorithm>

namespace subtour::freight {

std::int64_t Loader::solve(std::int32_t last, std::int64_t capacity, std::int64_t floor) {
  stops_.assign(last + 1, {});
  std::int64_t profit = 0;
  for (std::int64_t room = capacity; room > 0;) {
    find_tolls();
    const std::int64_t rate = stops_.back().toll;  // No later path is better.
    std::int64_t most = 0;
    if (rate == 0) break;
    if (!__builtin_mul_overflow(rate, room, &most) && most <= floor - profit) return profit + most;
    const std::int64_t sent = send(room);
    profit += sent * rate;
    room -= sent;
  }
  return profit;
}

// Bellman and Ford's method, in sweeps that follow the arcs of one direction.
void Loader::find_tolls() {
  for (Stop& stop : stops_) stop = {0, stop.empty, from_last};
  const auto raise = [&](std::int32_t place, std::int64_t toll, std::int32_t way) {
    Stop& stop = stops_[place];
    if (toll <= stop.toll) return false;
    stop.toll = toll;
    stop.way = way;
    return true;
  };
  const std::int32_t last = count_of(stops_) - 1;
  const std::int32_t count = count_of(parcels_);
  for (bool has_changed = true; has_changed;) {
    for (std::int32_t place = 0, at = 0; place < last; ++place) {
      const std::int64_t toll = stops_[place].toll;
      raise(place + 1, toll, from_last);
      for (; at < count && parcels_[at].pickup == place; ++at) {
        const Parcel& parcel = parcels_[at];
        if (parcel.units < parcel.amount) raise(parcel.drop, toll + parcel.profit, at);
      }
    }
    has_changed = false;
    for (std::int32_t place = last - 1, at = count - 1; place > 0; --place) {
      if (stops_[place].empty > 0) has_changed |= raise(place, stops_[place + 1].toll, from_next);
      for (; at >= 0 && parcels_[at].pickup == place; --at) {
        const Parcel& parcel = parcels_[at];
        if (parcel.units > 0)
          has_changed |= raise(place, stops_[parcel.drop].toll - parcel.profit, at);
      }
    }
  }
}

std::int64_t Loader::send(std::int64_t most) {
  // Calls visit(flow, sign, room) for each arc of the best path.
  const auto follow = [&](const auto& visit) {
    for (std::int32_t place = count_of(stops_) - 1; place > 0;) {
      const std::int32_t way = stops_[place].way;
      if (way == from_last) {
        visit(stops_[--place].empty, 1, most);
      } else if (way == from_next) {
        visit(stops_[place].empty, -1, stops_[place].empty);
        ++place;
      } else if (Parcel& parcel = parcels_[way]; parcel.drop == place) {
        visit(parcel.units, 1, parcel.amount - parcel.units);
        place = parcel.pickup;
      } else {
        visit(parcel.units, -1, parcel.units);
        place = parcel.drop;
      }
    }
  };
  follow([&](std::int64_t&, int, std::int64_t room) { most = std::min(most, room); });
  follow([&](std::int64_t& flow, int sign, std::int64_t) { flow += sign * most; });
  return most;
}

std::int64_t Loader::load(std::span<const CityId> route, const CityTable<Offer>& offers,
                          std::int64_t capacity, std::int64_t floor) {
  clear();
  const std::int32_t last = count_of(route) - 1;
  for (std::int32_t pickup = 0; pickup < last; ++pickup) {
    for (std::int32_t drop = pickup + 1; drop <= last; ++drop)
      add(pickup, drop, offers(route[pickup], route[drop]));
  }
  return solve(last, capacity, floor);
}

std::vector<Load> Loader::loads(std::span<const CityId> route) const {
  std::vector<Load> loads;
  for (const Parcel& parcel : parcels_) {
    if (parcel.units > 0) loads.push_back({route[parcel.pickup], route[parcel.drop], parcel.units});
  }
  return loads;
}

}  // namespace subtour::freight
