#include "solver/freight/fleet/rounding.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/tolerances.h"
#include "solver/freight/fleet/insertion.h"

namespace subtour::freight {
namespace {

constexpr double least_share_to_take = 0.4;

// The loads are scaled to so many trucks, and rounded.
// In the order of the pickups, a truck that has room at a stop keeps it for the rest of the route.
std::vector<Trip> split(const Fleet& fleet, const RouteTotals& totals, std::int64_t trucks) {
  const Route& route = totals.route;
  std::vector<Trip> trips(trucks, {route, {}});
  std::vector<std::int64_t> aboard(trips.size(), 0);
  for (const CityId stop : std::span(route).first(route.size() - 1)) {
    for (std::size_t truck = 0; truck < trips.size(); ++truck) {
      for (const Load& load : trips[truck].loads) aboard[truck] -= load.to == stop ? load.units : 0;
    }
    for (const auto& [id, total] : totals.loads) {
      const Good& good = fleet.goods[id];
      std::int64_t left = good.from == stop ? std::llround(total * trucks / totals.trucks) : 0;
      for (std::size_t truck = 0; truck < trips.size() && left > 0; ++truck) {
        const std::int64_t units = std::min(left, fleet.network.capacity - aboard[truck]);
        if (units > 0) trips[truck].loads.push_back({good.from, good.to, units});
        aboard[truck] += units;
        left -= units;
      }
    }
  }
  return trips;
}

}  // namespace

bool is_whole(double total) {
  return std::abs(total - std::round(total)) <= tolerance::factored_violation;
}

std::vector<RouteTotals> totals_by_route(const Fleet& fleet, const TripShares& point) {
  std::map<Route, std::pair<double, std::map<GoodId, double>>> sums;
  for (const auto& [trip, trucks] : point) {
    auto& [count, loads] = sums[trip->route];
    count += trucks;
    for (const auto& [from, to, units] : trip->loads)
      loads[fleet.good_between(from, to)] += trucks * units;
  }
  std::vector<RouteTotals> totals;
  totals.reserve(sums.size());
  for (const auto& [route, sum] : sums)
    totals.push_back({route, sum.first, {sum.second.begin(), sum.second.end()}});
  return totals;
}

std::optional<Plan> whole_plan(const Fleet& fleet, const TripShares& point) {
  Draft draft(fleet);
  for (const RouteTotals& totals : totals_by_route(fleet, point)) {
    if (!is_whole(totals.trucks)) return std::nullopt;
    for (const Trip& trip : split(fleet, totals, std::llround(totals.trucks))) draft.add(trip);
  }
  return draft.is_complete() ? std::optional(draft.plan()) : std::nullopt;
}

Draft round_point(const Fleet& fleet, const TripShares& point, std::uint64_t seed,
                  const Deadline& deadline) {
  std::vector<RouteTotals> routes = totals_by_route(fleet, point);
  std::ranges::stable_sort(routes, std::greater(), &RouteTotals::trucks);
  Draft draft(fleet);
  for (const RouteTotals& totals : routes) {
    const auto trucks = static_cast<std::int64_t>(totals.trucks + 1.0 - least_share_to_take);
    for (const Trip& trip : split(fleet, totals, trucks)) draft.add(trip);
  }
  RandomStream random(seed);
  insert_uncarried(draft, random, deadline);
  draft.keep();
  return draft;
}

}  // namespace subtour::freight
