#include "simplex/general/column_pack.h"

#include <algorithm>

#include "core/buckets.h"

namespace subtour::general {

void ColumnPack::assign(const Columns& columns, std::span<const VarId> vars) {
  std::int32_t longest = 0;
  for (const VarId var : vars) longest = std::max(longest, count_of(columns[var]));
  const Buckets<VarId> longest_first(longest + 1, [&](const auto& put) {
    for (const VarId var : vars) put(longest - count_of(columns[var]), var);
  });

  bundles_.clear();
  slices_.clear();
  std::size_t first_slice = 0;
  for (std::int32_t place = 0; const VarId var : longest_first.all()) {
    const int at = place++ % width;
    if (at == 0) {
      bundles_.push_back({.length = count_of(columns[var])});
      first_slice = slices_.size();
      slices_.resize(first_slice + columns[var].size());
    }
    bundles_.back().vars[at] = var;
    for (std::size_t slice = first_slice; const auto& [row, value] : columns[var]) {
      slices_[slice].rows[at] = row;
      slices_[slice++].values[at] = value;
    }
  }
}

}  // namespace subtour::general
