#include "simplex/nested/regions.h"

#include <algorithm>
#include <vector>

#include "core/parallel.h"

namespace subtour {
namespace {

constexpr std::int32_t items_per_task = 1 << 14;

}  // namespace

Regions::Regions(const Basis& basis, std::int32_t count) : regions_(basis.row_limit(), none) {
  const std::int32_t run_length = chunk_count(basis.city_count(), count);
  for_each_chunk(basis.row_limit(), items_per_task, [&](const Chunk& chunk) {
    for (const RowId row : IdRange<RowId>(chunk.first, chunk.last)) {
      if (!basis.tree().in_use(row)) continue;
      regions_[row] = static_cast<std::int8_t>(index_of(basis.place(row)) / run_length);
    }
  });
  const auto crossing = gather_chunks<VarId>(
      basis.var_limit(), items_per_task, [&](const Chunk& chunk, std::vector<VarId>& found) {
        for (const VarId var : IdRange<VarId>(chunk.first, chunk.last)) {
          const std::span<const RowId> rows = basis.column(var);
          const auto is_elsewhere = [&](RowId row) { return regions_[row] != regions_[rows[0]]; };
          if (std::any_of(rows.begin(), rows.end(), is_elsewhere)) found.push_back(var);
        }
      });
  for (const VarId var : crossing) {
    for (const RowId row : basis.column(var)) regions_[row] = none;
  }
}

}  // namespace subtour
