// Proves a merchant's best route, by the exact method that suits its size.
#pragma once

#include "core/deadline.h"
#include "solver/freight/merchant/merchant.h"
#include "solver/freight/settings.h"

namespace subtour::freight {

// Returns once `best` has had enough, or no more can be proved. At the deadline it throws Stopped.
search::Failure prove_route(const Merchant& merchant, const Settings& settings,
                            const Deadline& deadline, BestRoute& best,
                            search::Statistics& statistics);

}  // namespace subtour::freight
