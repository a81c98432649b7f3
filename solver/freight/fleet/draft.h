// A plan in the making: some trips, and what they leave uncarried.
//
// Invariant: every trip keeps the rules, and no depot has more trips than trucks.
#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "solver/freight/fleet/fleet.h"

namespace subtour::freight {

template <class T>
using FewOf = boost::container::small_vector<T, 12>;

// NOLINTNEXTLINE(bugprone-exception-escape): moving Boost's small vectors throws nothing.
struct DraftTrip {
  struct Parcel {
    GoodId good;
    std::int64_t units;
  };

  [[nodiscard]] std::int32_t last() const { return count_of(route) - 1; }
  // Places in the route, or -1. The depot is the first as an origin, and the last as a destination.
  [[nodiscard]] std::int32_t pickup_at(CityId city) const {
    const auto found = std::find(route.begin(), route.end(), city);
    return found == route.end() ? -1 : static_cast<std::int32_t>(found - route.begin());
  }
  [[nodiscard]] std::int32_t drop_at(CityId city) const {
    return city == route[0] ? last() : pickup_at(city);
  }

  FewOf<CityId> route;  // Empty if the trip is unused.
  FewOf<Parcel> parcels;
  // These follow from the two above.
  FewOf<std::int64_t> aboard;  // On the road after each stop.
  std::int64_t time = 0;
  std::int64_t cost = 0;
};

class Draft {
 public:
  // With no trips. The fleet must outlive it.
  explicit Draft(const Fleet& fleet);

  [[nodiscard]] const Fleet& fleet() const { return *fleet_; }
  [[nodiscard]] const std::vector<DraftTrip>& trips() const { return trips_; }
  [[nodiscard]] std::int64_t cost() const { return cost_; }
  [[nodiscard]] const Amounts& uncarried() const { return uncarried_; }
  [[nodiscard]] bool has_truck(CityId depot) const { return idle_[depot] > 0; }
  [[nodiscard]] bool is_complete() const { return uncarried_units_ == 0; }
  [[nodiscard]] std::int64_t uncarried_units() const { return uncarried_units_; }
  [[nodiscard]] Plan plan() const;

  // A place for a new trip.
  [[nodiscard]] std::int32_t unused();
  // Takes the route and the parcels of `trip`, which must fit. With no parcels it is given up.
  void put(std::int32_t at, DraftTrip trip);
  // With those of its loads that are still needed, if there are any and a truck is to be had.
  void add(const Trip& trip);
  // Lets a trip start at another of its stops, if that has a truck and no load passes through it.
  bool restart(DraftTrip& trip, std::int32_t place) const;
  // Leaves out the stops with nothing to do, where the shortcut exists and is no worse.
  void skip_idle_stops(DraftTrip& trip) const;

  // The changes since the last call of either stay, or are undone.
  void keep() { undo_.clear(); }
  void undo();
  [[nodiscard]] std::vector<std::int32_t> changed() const;

 private:
  void measure(DraftTrip& trip) const;
  void count(const DraftTrip& trip, std::int64_t sign);

  const Fleet* fleet_;
  std::vector<DraftTrip> trips_;
  IdVector<CityId, std::int64_t> idle_;
  Amounts uncarried_;
  std::int64_t uncarried_units_ = 0;
  std::int64_t cost_ = 0;
  std::vector<std::pair<std::int32_t, DraftTrip>> undo_;
};

}  // namespace subtour::freight
