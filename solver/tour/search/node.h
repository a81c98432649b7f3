// A part of the search. It is a plain value: given the problem, the reserve and the pool's cuts by
// number, another process could take it up.
#pragma once

#include <cstdint>

#include "solver/cuts/lp_state.h"

namespace subtour {

struct Node {
  double bound;     // Proved for its tours.
  double estimate;  // Of its LP's optimum.
  std::int32_t depth;
  LpState lp;  // Its parent's last basis, with its own branching in the bounds or the rows.
};

}  // namespace subtour
