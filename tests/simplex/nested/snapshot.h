// An LP with its basis and solution, as plain data that can be compared, checked and altered.
#pragma once

#include <cstdint>
#include <vector>

#include "core/ids.h"
#include "simplex/nested/lp.h"

namespace subtour {

struct Snapshot {
  struct Row {
    std::vector<CityId> cities;  // Sorted. Empty if the id is free.
    std::int32_t right_side = 0;
    VarId logical = no_var;  // Its loop or slack.
    VarId owned = no_var;
    double dual = 0.0;
  };

  struct Var {
    std::vector<CityId> ends;   // Empty unless it is an edge.
    std::vector<RowId> column;  // Sorted. Empty for the slack of a cut that is gone.
    VarState state = VarState::fixed;
    Bounds bounds{};
    double cost = 0.0;  // As the pivots see it.
    double value = 0.0;
    double reduced_cost = 0.0;
  };

  std::int32_t city_count = 0;
  IdVector<RowId, Row> rows;
  IdVector<VarId, Var> vars;

  // Both by id, and without free ids.
  [[nodiscard]] std::vector<RowId> rows_in_use() const;
  [[nodiscard]] std::vector<RowId> cuts() const;
  [[nodiscard]] std::vector<VarId> basic_vars() const;
  [[nodiscard]] double objective() const;
};

// O(entries of the matrix + total size of the cuts), and the sorting of each column.
[[nodiscard]] Snapshot take_snapshot(const Lp<double>& lp);

}  // namespace subtour
