// An LP with crossing rows and a basis of it, as a plain value. It names cuts by their numbers in
// the pool, and points to nothing.
#pragma once

#include <cstdint>
#include <vector>

#include "core/instance.h"
#include "simplex/nested/lp.h"
#include "solver/cuts/cut_pool.h"

namespace subtour {

struct LpState {
  struct Column {
    CityPair ends;
    std::int8_t lower;
    std::int8_t upper;
    VarState state;
  };
  struct Row {
    CutId cut;
    bool is_tight;
    bool is_branching;  // It holds only in this part of the search, and never leaves.
  };

  std::vector<Column> columns;  // With every fixed edge of the problem.
  std::vector<Row> rows;
};

[[nodiscard]] LpState::Column column_of(const Lp<double>& lp, VarId edge);

// The same LP with each nested cut as a crossing row.
[[nodiscard]] LpState state_of_nested(const Lp<double>& lp, CutPool& pool);

}  // namespace subtour
