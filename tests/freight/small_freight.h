// Random freight of a few cities, and its optima by enumeration and by GLPK.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/freight.h"
#include "solver/freight/freight.h"
#include "solver/freight/merchant/merchant.h"
#include "verify/plan.h"

namespace subtour::freight {

#ifdef SUBTOUR_SANITIZE
inline constexpr int seed_step = 7;
#else
inline constexpr int seed_step = 1;
#endif

// Directed, with some roads missing and no triangle inequality. City 0 has a truck.
Freight random_freight(int cities, int seed, double share_of_goods = 0.6);

Market market_for(const Freight& freight);

std::vector<Route> all_routes(const Freight& freight, CityId depot);

// By trying every load, road by road.
std::int64_t best_load(const Route& route, const CityTable<Offer>& offers, std::int64_t capacity);

// With a whole number of trucks, and of units of each good, for each route.
std::optional<std::int64_t> glpk_fleet_cost(const Freight& freight);

// The checker accepts the trips, and they have the value that is claimed.
void expect_valid(const Freight& freight, const Result& result, Carries carries);

}  // namespace subtour::freight
