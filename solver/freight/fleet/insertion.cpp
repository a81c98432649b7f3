#include "solver/freight/fleet/insertion.h"

#include <algorithm>
#include <utility>

#include "core/safe_bound.h"

namespace subtour::freight {
namespace {

constexpr std::int32_t one_blink_in = 30;  // A better insertion is overlooked so often.

// What the units that an insertion leaves over are thought to cost, in ways of the good.
struct Guess {
  double for_any;
  double for_truckload;
  double share_of_new_trip;  // Later goods will pay for the rest.
};

struct Insertion {
  std::int32_t trip = -1;  // Or a new one from the depot.
  CityId depot{};
  std::int32_t origin_after = -1;  // Places of the old route, unless it has the city.
  std::int32_t destination_after = -1;
  std::int64_t units = 0;
  double score = infinity;
};

class Inserter {
 public:
  Inserter(Draft& draft, GoodId good, const Guess& guess, RandomStream& random)
      : draft_(draft),
        fleet_(draft.fleet()),
        id_(good),
        good_(fleet_.goods[good]),
        wanted_(std::min(draft.uncarried()[good], fleet_.network.capacity)),
        way_(1.0 * fleet_.cheapest(good_.from, good_.to)),
        guess_(guess),
        random_(random) {}

  [[nodiscard]] Insertion choose() {
    for (std::int32_t at = 0; at < count_of(draft_.trips()); ++at) {
      if (!draft_.trips()[at].route.empty()) try_trip(at);
    }
    for (const CityId depot : fleet_.depots) {
      const double least = guess_.share_of_new_trip * (fleet_.cheapest(depot, good_.from) + way_ +
                                                       fleet_.cheapest(good_.to, depot));
      if (least >= best_.score || !draft_.has_truck(depot)) continue;
      const Route route = fleet_.openings.of(good_, depot);
      if (route.empty()) continue;
      consider({.depot = depot, .units = wanted_},
               guess_.share_of_new_trip * length_of(route, fleet_.costs));
    }
    return best_;
  }

  void apply(const Insertion& insertion) {
    const std::int32_t at = insertion.trip < 0 ? draft_.unused() : insertion.trip;
    DraftTrip trip = draft_.trips()[at];
    if (insertion.trip < 0) {
      const Route route = fleet_.openings.of(good_, insertion.depot);
      trip.route.assign(route.begin(), route.end());
    }
    if (insertion.destination_after >= 0)
      trip.route.insert(trip.route.begin() + insertion.destination_after + 1, good_.to);
    if (insertion.origin_after >= 0)
      trip.route.insert(trip.route.begin() + insertion.origin_after + 1, good_.from);
    const auto same = std::ranges::find(trip.parcels, id_, &DraftTrip::Parcel::good);
    (same == trip.parcels.end() ? trip.parcels.emplace_back(DraftTrip::Parcel{id_, 0}) : *same)
        .units += insertion.units;
    draft_.put(at, std::move(trip));
  }

 private:
  struct Detour {
    std::int64_t time = 0;
    std::int64_t cost = 0;
  };

  [[nodiscard]] Detour plus_stop(Detour sum, CityId before, CityId stop, CityId after) const {
    const Lengths& times = fleet_.network.times;
    const Lengths& costs = fleet_.costs;
    return {sum.time + times(before, stop) + times(stop, after) - times(before, after),
            sum.cost + costs(before, stop) + costs(stop, after) - costs(before, after)};
  }

  void try_trip(std::int32_t at) {
    const DraftTrip& trip = draft_.trips()[at];
    const std::int32_t pickup = trip.pickup_at(good_.from);
    const std::int32_t drop = trip.drop_at(good_.to);
    if (pickup >= 0) return try_drops({.trip = at}, pickup, drop, {});
    const std::int64_t spare = fleet_.network.max_time - trip.time;
    for (std::int32_t place = 0; place < (drop < 0 ? trip.last() : drop); ++place) {
      const Detour detour = plus_stop({}, trip.route[place], good_.from, trip.route[place + 1]);
      // A second stop seldom saves anything, unless the road that it replaces is missing.
      if ((detour.time <= spare || detour.time > no_road / 2) && detour.cost < best_.score)
        try_drops({.trip = at, .origin_after = place}, place, drop, detour);
    }
  }

  // The good is aboard from the road after `first`.
  void try_drops(Insertion insertion, std::int32_t first, std::int32_t drop, Detour detour) {
    const DraftTrip& trip = draft_.trips()[insertion.trip];
    const std::int64_t spare = fleet_.network.max_time - trip.time;
    insertion.units = wanted_;
    for (std::int32_t place = first; place < (drop < 0 ? trip.last() : drop); ++place) {
      insertion.units = std::min(insertion.units, fleet_.network.capacity - trip.aboard[place]);
      if (insertion.units == 0) return;
      if (drop >= 0) continue;
      const CityId before = place == first ? good_.from : trip.route[place];
      const Detour both = plus_stop(detour, before, good_.to, trip.route[place + 1]);
      insertion.destination_after = place;
      if (both.time <= spare) consider(insertion, 1.0 * both.cost);
    }
    if (drop > first && detour.time <= spare) consider(insertion, 1.0 * detour.cost);
  }

  void consider(Insertion insertion, double cost) {
    const double left = 1.0 * (wanted_ - insertion.units) / fleet_.network.capacity;
    insertion.score = cost + (left > 0 ? way_ * (guess_.for_any + guess_.for_truckload * left) : 0);
    if (insertion.score < best_.score && (best_.units == 0 || random_.below(one_blink_in) != 0))
      best_ = insertion;
  }

  Draft& draft_;
  const Fleet& fleet_;
  GoodId id_;
  const Good& good_;
  std::int64_t wanted_;
  double way_;
  const Guess& guess_;
  RandomStream& random_;
  Insertion best_;
};

// By chance alone, or the large first, or the long.
std::vector<GoodId> uncarried_in_order(const Draft& draft, RandomStream& random) {
  const Fleet& fleet = draft.fleet();
  const std::int32_t rule = random.below(4);
  std::vector<std::pair<double, GoodId>> keyed;
  for (const GoodId id : fleet.goods.ids()) {
    if (draft.uncarried()[id] == 0) continue;
    double key = 0.2 + random.fraction();
    if ((rule & 1) != 0) key *= draft.uncarried()[id];
    if ((rule & 2) != 0) key *= fleet.cheapest(fleet.goods[id].from, fleet.goods[id].to);
    keyed.emplace_back(-key, id);
  }
  std::ranges::sort(keyed);
  std::vector<GoodId> order;
  order.reserve(keyed.size());
  for (const auto& [key, id] : keyed) order.push_back(id);
  return order;
}

}  // namespace

void insert_uncarried(Draft& draft, RandomStream& random, const Deadline& deadline) {
  const Guess guess{.for_any = 0.6 * random.fraction(),
                    .for_truckload = 0.5 + 2.0 * random.fraction(),
                    .share_of_new_trip = 0.3 + 0.7 * random.fraction()};
  for (const GoodId good : uncarried_in_order(draft, random)) {
    while (draft.uncarried()[good] > 0) {
      deadline.check();
      Inserter inserter(draft, good, guess, random);
      const Insertion insertion = inserter.choose();
      if (insertion.units == 0) break;
      inserter.apply(insertion);
    }
  }
}

}  // namespace subtour::freight
