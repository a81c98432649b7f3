#include "solver/freight/fleet/annealing.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/freight/fleet/insertion.h"

namespace subtour::freight {
namespace {

// In typical costs.
constexpr double first_temperature = 0.2;
constexpr double mending_temperature = 0.05;
constexpr double last_temperature = 0.02;
constexpr double penalty_for_any = 3.0;  // Of what is uncarried.
constexpr double penalty_for_truckload = 10.0;

constexpr std::int32_t most_ruined_trips = 3;
constexpr std::int32_t longest_string = 2;
constexpr double share_of_whole_trips = 0.03;
constexpr double share_of_loads_alone = 0.2;
constexpr std::int32_t draws_for_related = 8;

double value_of(const Draft& draft) {
  if (draft.is_complete()) return 1.0 * draft.cost();
  const Fleet& fleet = draft.fleet();
  const auto goods = std::ranges::count_if(draft.uncarried(), [](auto units) { return units > 0; });
  const double truckloads = 1.0 * draft.uncarried_units() / fleet.network.capacity;
  return draft.cost() +
         fleet.typical_cost * (penalty_for_any * goods + penalty_for_truckload * truckloads);
}

struct Stop {
  std::int32_t trip = -1;
  std::int32_t place = 0;
};

// Of a few random trips, the stop that is nearest to the city.
Stop stop_near(const Draft& draft, CityId city, RandomStream& random) {
  Stop nearest;
  std::int64_t least = no_plan;
  for (std::int32_t draw = 0; draw < draws_for_related && least > 0; ++draw) {
    const std::int32_t at = random.below(count_of(draft.trips()));
    const DraftTrip& trip = draft.trips()[at];
    for (std::int32_t place = 0; place < trip.last(); ++place) {
      const std::int64_t way = draft.fleet().cheapest(city, trip.route[place]);
      if (way < least) std::tie(least, nearest) = std::pair(way, Stop{at, place});
    }
  }
  return nearest;
}

void try_restart(const Draft& draft, DraftTrip& trip, RandomStream& random) {
  if (trip.parcels.empty()) return;
  const std::int32_t others = trip.last() - 1;
  for (std::int32_t turn = 0, first = random.below(others); turn < others; ++turn) {
    if (draft.restart(trip, 1 + (first + turn) % others)) return;
  }
}

// Takes out the loads that start or end in a string of stops, which may wrap around the depot.
void ruin(Draft& draft, Stop stop, std::int32_t length, bool spares_some, RandomStream& random) {
  DraftTrip trip = draft.trips()[stop.trip];
  const std::int32_t stops = trip.last();
  const std::int32_t first = stop.place + stops - random.below(std::min(length, stops));
  const auto is_ruined = [&](CityId city) {
    return (trip.pickup_at(city) + 2 * stops - first) % stops < length;
  };
  const auto goes = [&](const DraftTrip::Parcel& parcel) {
    const Good& good = draft.fleet().goods[parcel.good];
    return (is_ruined(good.from) || is_ruined(good.to)) && !(spares_some && random.below(2) == 0);
  };
  trip.parcels.erase(std::remove_if(trip.parcels.begin(), trip.parcels.end(), goes),
                     trip.parcels.end());
  if (random.below(2) == 0) try_restart(draft, trip, random);
  if (!spares_some) draft.skip_idle_stops(trip);
  draft.put(stop.trip, std::move(trip));
}

void tidy(Draft& draft, std::int32_t at, RandomStream& random) {
  DraftTrip trip = draft.trips()[at];
  if (trip.route.empty()) return;
  if (trip.aboard[0] + trip.aboard[trip.last() - 1] == 0) try_restart(draft, trip, random);
  draft.skip_idle_stops(trip);
  if (trip.route != draft.trips()[at].route) draft.put(at, std::move(trip));
}

void take_step(Draft& draft, RandomStream& random, const Deadline& deadline) {
  const Fleet& fleet = draft.fleet();
  const Good& good = fleet.goods[GoodId{random.below(fleet.goods.size())}];
  CityId centre = random.below(2) == 0 ? good.from : good.to;
  const std::int32_t trips = draft.trips().empty() ? 0 : 1 + random.below(most_ruined_trips);
  for (std::int32_t turn = 0; turn < trips; ++turn) {
    const Stop stop = stop_near(draft, centre, random);
    if (stop.trip < 0) continue;
    const DraftTrip& trip = draft.trips()[stop.trip];
    if (random.below(2) == 0) centre = trip.route[random.below(trip.last())];
    const bool is_whole = random.fraction() < share_of_whole_trips;
    ruin(draft, stop, is_whole ? trip.last() : 1 + random.below(longest_string),
         random.fraction() < share_of_loads_alone, random);
  }
  insert_uncarried(draft, random, deadline);
  for (const std::int32_t at : draft.changed()) tidy(draft, at, random);
}

}  // namespace

void anneal(Draft& draft, double seconds, Heat heat, std::uint64_t seed, const Deadline& deadline,
            BestPlan& best) {
  RandomStream random(seed);
  const Deadline end = deadline.within(seconds);
  seconds = end.seconds_left();
  Draft now = draft;
  double value = value_of(now);
  double record = value;
  try {
    do {
      const double warmth = std::clamp(end.seconds_left() / seconds, 0.0, 1.0);
      const double temperature =
          now.fleet().typical_cost * last_temperature *
          std::pow(
              (heat == Heat::melts ? first_temperature : mending_temperature) / last_temperature,
              warmth);
      take_step(now, random, deadline);
      if (now.is_complete() && now.cost() < best.cost()) best.offer(now.plan());
      const double next = value_of(now);
      if (next > value - temperature * std::log1p(-random.fraction())) {
        now.undo();
        continue;
      }
      now.keep();
      value = next;
      if (value >= record) continue;
      record = value;
      draft = now;
    } while (!end.passed());
  } catch (const Stopped&) {
    return;
  }
}

}  // namespace subtour::freight
