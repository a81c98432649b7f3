// The coefficients of an LP. The rows are the original; the columns are an index made from them.
#pragma once

#include <cstdint>
#include <vector>

#include "core/buckets.h"
#include "core/ids.h"
#include "simplex/factors/sparse_vector.h"

namespace subtour::general {

enum class ColumnId : std::int32_t {};

using Rows = IdVector<RowId, SparseVector<ColumnId>>;

// The columns of [A, -I], where A has the given rows.
class Columns {
 public:
  void assign(const Rows& rows, std::int32_t column_count) {
    entries_.fill(column_count + rows.size(), [&](const auto& put) {
      for (const RowId row : rows.ids()) {
        for (const auto& [column, value] : rows[row])
          put(index_of(column), Entry<RowId>{row, value});
        put(column_count + index_of(row), Entry<RowId>{row, -1.0});
      }
    });
  }

  [[nodiscard]] SparseView<RowId> operator[](VarId var) const { return entries_[index_of(var)]; }

 private:
  Buckets<Entry<RowId>> entries_;
};

}  // namespace subtour::general
