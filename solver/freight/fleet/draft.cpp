#include "solver/freight/fleet/draft.h"

#include <algorithm>
#include <numeric>

namespace subtour::freight {

Draft::Draft(const Fleet& fleet)
    : fleet_(&fleet),
      idle_(fleet.trucks),
      uncarried_(fleet.amounts),
      uncarried_units_(std::accumulate(uncarried_.begin(), uncarried_.end(), std::int64_t{0})) {}

Plan Draft::plan() const {
  Plan plan;
  for (const DraftTrip& trip : trips_) {
    if (trip.route.empty()) continue;
    Trip& listed = plan.emplace_back(Trip{{trip.route.begin(), trip.route.end()}, {}});
    for (const auto& [good, units] : trip.parcels)
      listed.loads.push_back({fleet_->goods[good].from, fleet_->goods[good].to, units});
    std::ranges::sort(listed.loads, {}, [&](const Load& load) {
      return std::pair(trip.pickup_at(load.from), trip.drop_at(load.to));
    });
  }
  return plan;
}

std::int32_t Draft::unused() {
  for (std::int32_t at = 0; at < count_of(trips_); ++at) {
    if (trips_[at].route.empty()) return at;
  }
  trips_.emplace_back();
  return count_of(trips_) - 1;
}

void Draft::measure(DraftTrip& trip) const {
  const std::span<const CityId> route(trip.route.data(), trip.route.size());
  trip.time = length_of(route, fleet_->network.times);
  trip.cost = length_of(route, fleet_->costs);
  trip.aboard.assign(route.size(), 0);
  for (const auto& [good, units] : trip.parcels) {
    trip.aboard[trip.pickup_at(fleet_->goods[good].from)] += units;
    trip.aboard[trip.drop_at(fleet_->goods[good].to)] -= units;
  }
  std::partial_sum(trip.aboard.begin(), trip.aboard.end(), trip.aboard.begin());
}

void Draft::count(const DraftTrip& trip, std::int64_t sign) {
  if (trip.route.empty()) return;
  idle_[trip.route[0]] -= sign;
  cost_ += sign * trip.cost;
  for (const auto& [good, units] : trip.parcels) {
    uncarried_[good] -= sign * units;
    uncarried_units_ -= sign * units;
  }
}

void Draft::put(std::int32_t at, DraftTrip trip) {
  if (trip.parcels.empty()) trip.route.clear();
  measure(trip);
  count(trips_[at], -1);
  count(trip, 1);
  if (std::ranges::none_of(undo_, [&](const auto& old) { return old.first == at; }))
    undo_.emplace_back(at, std::move(trips_[at]));
  trips_[at] = std::move(trip);
}

void Draft::add(const Trip& trip) {
  DraftTrip made{.route = {trip.route.begin(), trip.route.end()}};
  for (const auto& [from, to, units] : trip.loads) {
    const GoodId good = fleet_->good_between(from, to);
    if (uncarried_[good] > 0) made.parcels.push_back({good, std::min(units, uncarried_[good])});
  }
  bool can_start = has_truck(trip.route[0]);
  for (std::int32_t place = 1; !can_start && place < made.last(); ++place)
    can_start = restart(made, place);
  if (!can_start) return;
  skip_idle_stops(made);
  put(unused(), std::move(made));
  keep();
}

bool Draft::restart(DraftTrip& trip, std::int32_t place) const {
  if (!has_truck(trip.route[place])) return false;
  for (const DraftTrip::Parcel& parcel : trip.parcels) {
    const Good& good = fleet_->goods[parcel.good];
    if (trip.pickup_at(good.from) < place && place < trip.drop_at(good.to)) return false;
  }
  trip.route.pop_back();
  std::rotate(trip.route.begin(), trip.route.begin() + place, trip.route.end());
  trip.route.push_back(CityId{trip.route[0]});
  return true;
}

void Draft::skip_idle_stops(DraftTrip& trip) const {
  const Network& network = fleet_->network;
  FewOf<CityId>& route = trip.route;
  std::int64_t time = length_of({route.data(), route.size()}, network.times);
  for (std::int32_t at = 1; at < trip.last(); ++at) {
    const auto needs_stop = [&](const DraftTrip::Parcel& parcel) {
      const Good& good = fleet_->goods[parcel.good];
      return good.from == route[at] || good.to == route[at];
    };
    const auto saving = [&](const Lengths& lengths) {
      return lengths(route[at - 1], route[at]) + lengths(route[at], route[at + 1]) -
             lengths(route[at - 1], route[at + 1]);
    };
    if (std::ranges::any_of(trip.parcels, needs_stop) || saving(fleet_->costs) < 0 ||
        time - saving(network.times) > network.max_time)
      continue;
    time -= saving(network.times);
    route.erase(route.begin() + at);
    at = std::max(at - 2, 0);
  }
}

void Draft::undo() {
  for (auto& [at, old] : undo_) {
    count(trips_[at], -1);
    count(old, 1);
    trips_[at] = std::move(old);
  }
  undo_.clear();
}

std::vector<std::int32_t> Draft::changed() const {
  std::vector<std::int32_t> places;
  places.reserve(undo_.size());
  for (const auto& [at, old] : undo_) places.push_back(at);
  return places;
}

}  // namespace subtour::freight
