// Greedy insertion: puts what a draft leaves uncarried into its trips, or into new ones.
#pragma once

#include "core/deadline.h"
#include "core/random_stream.h"
#include "solver/freight/fleet/draft.h"

namespace subtour::freight {

// A good may be split, and some may find no room. The order of the goods and the price of splitting
// are drawn anew in each call. At the deadline it throws Stopped.
void insert_uncarried(Draft& draft, RandomStream& random, const Deadline& deadline);

}  // namespace subtour::freight
