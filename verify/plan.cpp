#include "verify/plan.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace subtour {
namespace {

using Names = IdVector<CityId, std::string>;
using Fault = std::optional<std::string>;

Fault find_route_fault(const Freight& freight, const Route& route, const Names& names) {
  if (route.empty() || route.front() != route.back()) return "does not end where it starts";
  std::set<CityId> visited;
  std::int64_t time = 0;
  for (std::size_t at = 1; at < route.size(); ++at) {
    const auto [from, to] = std::pair(route[at - 1], route[at]);
    if (from == to || freight.times(from, to) == no_road)
      return fmt::format("drives from '{}' to '{}', where there is no road", names[from],
                         names[to]);
    if (!visited.insert(to).second) return fmt::format("comes to '{}' twice", names[to]);
    time += freight.times(from, to);
  }
  if (freight.max_time && time > *freight.max_time) return "takes longer than the limit";
  return std::nullopt;
}

Fault find_load_fault(const Freight& freight, const Trip& trip, const Names& names) {
  const Route& route = trip.route;
  std::vector<std::int64_t> aboard(route.size(), 0);
  for (const auto& [from, to, units] : trip.loads) {
    if (units < 0) return "has a negative load";
    const auto pickup = std::ranges::find(route, from);
    const auto drop = pickup == route.end() ? pickup : std::find(pickup + 1, route.end(), to);
    if (drop == route.end())
      return fmt::format("carries goods from '{}' to '{}', but does not visit them in that order",
                         names[from], names[to]);
    for (auto stop = pickup; stop != drop; ++stop) {
      std::int64_t& load = aboard[stop - route.begin()];
      if (units > freight.capacity - load)
        return fmt::format("leaves '{}' with more than {} units", names[*stop], freight.capacity);
      load += units;
    }
  }
  return std::nullopt;
}

}  // namespace

Fault find_plan_fault(const Freight& freight, std::span<const Trip> trips, Carries carries,
                      const Names& names) {
  IdVector<CityId, std::int64_t> idle = freight.trucks;
  std::map<std::pair<CityId, CityId>, std::pair<std::int64_t, std::int64_t>> goods;
  for (const Good& good : freight.goods) goods[{good.from, good.to}].first = good.amount;
  for (std::size_t truck = 0; truck < trips.size(); ++truck) {
    const Trip& trip = trips[truck];
    Fault fault = find_route_fault(freight, trip.route, names);
    if (!fault) fault = find_load_fault(freight, trip, names);
    if (!fault && --idle[trip.route[0]] < 0)
      fault = fmt::format("starts at '{}', which has no truck for it", names[trip.route[0]]);
    if (fault) return fmt::format("truck {} {}", truck + 1, *fault);
    for (const auto& [from, to, units] : trip.loads) goods[{from, to}].second += units;
  }
  for (const auto& [ends, units] : goods) {
    const auto [amount, carried] = units;
    if (carried > amount || (carried < amount && carries == Carries::everything)) {
      return fmt::format("from '{}' to '{}' the amount is {}, but the plan carries {}",
                         names[ends.first], names[ends.second], amount, carried);
    }
  }
  return std::nullopt;
}

}  // namespace subtour
