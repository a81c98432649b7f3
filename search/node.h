// A part of the search, as a plain value.
#pragma once

#include <cstdint>
#include <memory>

#include "search/journal.h"
#include "search/packed_lp.h"

namespace subtour::search {

struct Node {
  NodeId id = root_id;
  double bound = -infinity;     // Proved for its solutions.
  double estimate = -infinity;  // Of its LP's optimum.
  std::int32_t depth = 0;
  // Its parent's last basis, with its own branching in the bounds or the rows; or as far as it has
  // come itself. The root's has an empty reference, and is null until it has been stopped.
  std::shared_ptr<const PackedLp> lp{};
};

}  // namespace subtour::search
