// Ruin and recreate, under simulated annealing: a step takes some stops out of related trips, and
// inserts their loads again. See Christiaens and Vanden Berghe, "Slack Induction by String Removals
// for Vehicle Routing Problems".
#pragma once

#include <cstdint>

#include "core/deadline.h"
#include "solver/freight/fleet/draft.h"

namespace subtour::freight {

enum class Heat : std::uint8_t { mends, melts };

// Cools over so many seconds, and offers each better plan. It leaves the draft as the best that it
// has seen, which may be incomplete. At the deadline it ends, and throws nothing.
void anneal(Draft& draft, double seconds, Heat heat, std::uint64_t seed, const Deadline& deadline,
            BestPlan& best);

}  // namespace subtour::freight
