// A part of the search, as a plain value.
#pragma once

#include <cstdint>

#include "search/node_lp.h"

namespace subtour::search {

struct Node {
  double bound;     // Proved for its solutions.
  double estimate;  // Of its LP's optimum.
  std::int32_t depth;
  LpState lp;  // Its parent's last basis, with its own branching in the bounds or the rows.
};

}  // namespace subtour::search
