// Tabu search over routes, each of which is valued with its best load.
//
// A move inserts a city, drops one, puts one in another's place, moves one, or reverses a stretch.
// The city that it touched stays tabu for some steps. A route may take too long, at a price that
// rises while it does. After many steps with no gain, roads that were often used are charged too.
#pragma once

#include <cstdint>

#include "core/deadline.h"
#include "solver/freight/merchant/merchant.h"

namespace subtour::freight {

struct TabuOptions {
  std::int32_t patience = 50;  // Steps with no gain before the charges, and again before the end.
  bool allows_overtime = true;
  std::uint64_t seed = 0;
};

// Offers what it finds. The start may be the depot twice. At the deadline it throws Stopped.
void tabu_search(const Merchant& merchant, const Route& start, const TabuOptions& options,
                 const Deadline& deadline, BestRoute& best);

}  // namespace subtour::freight
