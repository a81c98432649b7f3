// Rounded capacity cuts. The trucks that leave a set of cities carry all goods that must leave it,
// and as many trucks enter. So their number is at least the larger amount over D, rounded up.
#pragma once

#include <cstdint>
#include <vector>

#include "core/deadline.h"
#include "solver/freight/fleet/total.h"

namespace subtour::freight {

// The most violated that it finds. It tries all sets of a few cities, and else walks among them.
[[nodiscard]] std::vector<search::RowRef> find_capacity_cuts(const Fleet& fleet,
                                                             const TripShares& point,
                                                             std::uint64_t seed,
                                                             const Deadline& deadline);

}  // namespace subtour::freight
