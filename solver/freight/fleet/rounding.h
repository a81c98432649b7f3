// From a point of the master LP to a plan.
#pragma once

#include <cstdint>
#include <optional>

#include "core/deadline.h"
#include "solver/freight/fleet/draft.h"
#include "solver/freight/fleet/total.h"

namespace subtour::freight {

// What the trips of each route add up to, in a point.
struct RouteTotals {
  Route route;
  double trucks = 0.0;
  std::vector<std::pair<GoodId, double>> loads{};
};

[[nodiscard]] std::vector<RouteTotals> totals_by_route(const Fleet& fleet, const TripShares& point);

// If those totals are all whole: a plan that costs no more than the point. A load that fits k
// trucks together always splits among them.
[[nodiscard]] std::optional<Plan> whole_plan(const Fleet& fleet, const TripShares& point);

// Takes the routes with the largest values while they carry something new and a truck is to be had,
// and inserts what is left. At the deadline it throws Stopped.
[[nodiscard]] Draft round_point(const Fleet& fleet, const TripShares& point, std::uint64_t seed,
                                const Deadline& deadline);

[[nodiscard]] bool is_whole(double total);

}  // namespace subtour::freight
