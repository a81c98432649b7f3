#include "solver/tour/state/pooled_table.h"

#include <utility>

#include "separation/table_builder.h"
#include "solver/cuts/cut_row.h"

namespace subtour {

PooledTable table_of(std::span<const search::PooledCut> cuts) {
  TableBuilder builder;
  std::vector<PooledTable::Entry> entries;
  entries.reserve(cuts.size());
  for (const auto& [id, row, age] : cuts)
    entries.push_back({id, builder.add(cut_of(*row)), cut_of(*row).source, age});
  return {std::move(builder).take(), std::move(entries)};
}

std::vector<search::PooledCut> pooled_cuts_of(const PooledTable& pool, std::int32_t city_count) {
  const std::vector<Cut> cuts = cuts_of(pool.table);
  std::vector<search::PooledCut> pooled;
  pooled.reserve(pool.entries.size());
  for (const auto& [id, number, source, age] : pool.entries) {
    Cut cut = normalised(cuts[number], city_count);
    cut.source = source;
    pooled.push_back({id, row_for(std::move(cut)), age});
  }
  return pooled;
}

}  // namespace subtour
