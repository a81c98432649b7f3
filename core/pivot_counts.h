#pragma once

#include <cstdint>

namespace subtour {

struct PivotCounts {
  std::int64_t primal = 0;
  std::int64_t dual = 0;
  std::int64_t degenerate = 0;  // Those of either kind that left the objective as it was.

  PivotCounts& operator+=(const PivotCounts& other) {
    primal += other.primal;
    dual += other.dual;
    degenerate += other.degenerate;
    return *this;
  }
};

}  // namespace subtour
