// The cuts of a pool, by their derivations.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/cut_table.h"
#include "search/pool.h"
#include "separation/cut_source.h"

namespace subtour {

struct PooledTable {
  struct Entry {
    search::CutId id;
    std::int32_t cut;
    CutSource source;
    std::int64_t age;
  };

  CutTable table;
  std::vector<Entry> entries;
};

[[nodiscard]] PooledTable table_of(std::span<const search::PooledCut> cuts);
[[nodiscard]] std::vector<search::PooledCut> pooled_cuts_of(const PooledTable& pool,
                                                            std::int32_t city_count);

}  // namespace subtour
