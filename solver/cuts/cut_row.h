// Edges and cuts as the search sees them: columns and rows.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/instance.h"
#include "search/model.h"
#include "separation/cut.h"

namespace subtour {

[[nodiscard]] constexpr search::ColumnKey key_of(CityId u, CityId v) {
  return search::ColumnKey{static_cast<std::uint64_t>(std::min(u, v)) << 32U |
                           static_cast<std::uint64_t>(std::max(u, v))};
}

// The lower comes first.
[[nodiscard]] constexpr CityPair ends_of(search::ColumnKey key) {
  const auto bits = static_cast<std::uint64_t>(key);
  return {CityId{static_cast<std::int32_t>(bits >> 32U)}, CityId{static_cast<std::int32_t>(bits)}};
}

class CutRow final : public search::Row {
 public:
  // Requires a normalised cut. Its left side is at most `most`.
  explicit CutRow(Cut cut, double most = infinity);

  [[nodiscard]] const Cut& cut() const { return cut_; }
  // Of the set of each term.
  [[nodiscard]] const std::vector<std::uint64_t>& set_hashes() const { return set_hashes_; }
  [[nodiscard]] bool equals(const search::Row& other) const override;

 private:
  Cut cut_;
  std::vector<std::uint64_t> set_hashes_;
};

// Requires a row of a TourModel, all of which are of this class.
[[nodiscard]] inline const CutRow& as_cut_row(const search::Row& row) {
  return static_cast<const CutRow&>(row);
}
[[nodiscard]] inline const Cut& cut_of(const search::Row& row) { return as_cut_row(row).cut(); }

[[nodiscard]] search::RowRef row_for(Cut cut);
[[nodiscard]] std::vector<search::RowRef> rows_for(std::vector<Cut> cuts);

}  // namespace subtour
