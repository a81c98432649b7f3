// Some columns, laid out for their products with a dense vector.
//
// Those of about the same length are interleaved in bundles. So the products of a bundle do not
// wait for each other, nothing is written until they are complete, and the lengths of the loops
// are easy to predict.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/ids.h"
#include "simplex/general/matrix.h"

namespace subtour::general {

class ColumnPack {
 public:
  void assign(const Columns& columns, std::span<const VarId> vars);

  [[nodiscard]] std::int64_t entry_count() const { return std::ssize(slices_) * width; }

  // Calls visit(variable, product) for each column, and visit(some variable, 0) a few times more.
  template <class Visit>
  void multiply(const IdVector<RowId, double>& vector, const Visit& visit) const {
    const Slice* slice = slices_.data();
    for (const Bundle& bundle : bundles_) {
      std::array<double, width> sums{};
      for (const Slice* const end = slice + bundle.length; slice != end; ++slice) {
        for (int at = 0; at < width; ++at) sums[at] += slice->values[at] * vector[slice->rows[at]];
      }
      for (int at = 0; at < width; ++at) visit(bundle.vars[at], sums[at]);
    }
  }

 private:
  static constexpr int width = 4;

  struct Bundle {
    std::array<VarId, width> vars{};
    std::int32_t length = 0;
  };

  // An entry of each column of a bundle, or 0.
  struct Slice {
    std::array<double, width> values{};
    std::array<RowId, width> rows{};
  };

  std::vector<Bundle> bundles_;
  std::vector<Slice> slices_;
};

}  // namespace subtour::general
