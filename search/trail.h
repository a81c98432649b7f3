// The last few points at which a node has looked for cuts.
//
// Cuts that are fitted to one vertex are often evaded at its neighbour, at next to no cost. One
// that is violated by a mean of recent points cuts off more of the region in which the LP wanders.
#pragma once

#include <cstddef>
#include <vector>

#include "search/model.h"

namespace subtour::search {

struct ColumnValue {
  ColumnKey key;
  double value;
};

// The values that are not 0, in the order of their keys.
using SparsePoint = std::vector<ColumnValue>;

class Trail {
 public:
  // Takes the LP's point, and gives the weighted mean of it and of up to `memory` earlier ones.
  [[nodiscard]] SparsePoint extend(const NodeLp& lp, std::size_t memory);

 private:
  std::vector<SparsePoint> points_;  // The latest first.
};

}  // namespace subtour::search
