// An exact search over the routes themselves, for time limits that allow few stops.
//
// A route is a *head* from the depot to some city, and a *tail* from there home. Let room on each
// road have a *rate*: some of its cost, shared among the D units. If a tail may sell its empty room
// at those rates, and a load that passes from head to tail must buy it, the two parts can be valued
// apart, and the sum is a bound.
//
// So the search first lists all tails up to about half the time, and notes the best value for each
// city and time. Then it extends heads depth first, and drops one that no tail could make the best.
#pragma once

#include <cstdint>

#include "core/deadline.h"
#include "solver/freight/merchant/merchant.h"

namespace subtour::freight {

// A bound from the rates alone. O(n^3).
[[nodiscard]] std::int64_t bound_by_rates(const Merchant& merchant);

// The number of tails that the search would list, or `most` if there are more.
[[nodiscard]] std::int64_t count_tails(const Merchant& merchant, std::int64_t most,
                                       const Deadline& deadline);

// Proves the best route, unless `best` has had enough. At the deadline it throws Stopped.
void search_routes(const Merchant& merchant, const Deadline& deadline, BestRoute& best);

}  // namespace subtour::freight
