// Regions of the basis in which pivots can run at the same time.
//
// The cities are cut into runs by number, which for points are compact pieces of the map. Every row
// has one run as its home. A row belongs to the region of that run if each variable that meets it
// meets only rows with the same home. A pivot whose solves use only the rows of one region then
// reads and writes nothing that a pivot in another region does.
//
// Regions stay valid through pivots, but not when an edge or a cut is added.
#pragma once

#include <cstdint>

#include "core/ids.h"
#include "simplex/nested/basis.h"

namespace subtour {

class Regions {
 public:
  static constexpr std::int32_t none = -1;
  static constexpr std::int32_t most = 16;

  // Requires 2 <= count <= most. O(entries of the matrix), on all threads.
  Regions(const Basis& basis, std::int32_t count);

  // `none` for a row on a border.
  [[nodiscard]] std::int32_t of(RowId row) const { return regions_[row]; }

 private:
  IdVector<RowId, std::int8_t> regions_;
};

// The rows that a solve may use: those of one region, or all.
struct Fence {
  const Regions* regions = nullptr;
  std::int32_t region = Regions::none;

  [[nodiscard]] bool is_open() const { return regions == nullptr; }
  [[nodiscard]] bool admits(RowId row) const { return is_open() || regions->of(row) == region; }
};

}  // namespace subtour
