#pragma once

#include <cstdint>

namespace subtour {

struct PivotCounts {
  std::int64_t primal = 0;
  std::int64_t dual = 0;
  std::int64_t degenerate = 0;  // Those of either kind that left the objective as it was.

  void count_primal(bool is_degenerate) {
    ++primal;
    degenerate += is_degenerate ? 1 : 0;
  }
  void count_dual(bool is_degenerate) {
    ++dual;
    degenerate += is_degenerate ? 1 : 0;
  }

  PivotCounts& operator+=(const PivotCounts& other) {
    primal += other.primal;
    dual += other.dual;
    degenerate += other.degenerate;
    return *this;
  }
};

}  // namespace subtour
