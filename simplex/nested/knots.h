// The knots of a basis: the strongly connected sets of its rows. With no cuts, a knot of more than
// one row is an odd cycle. In their order the basis matrix is block triangular, so a solve of the
// whole basis takes them one at a time.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/ids.h"
#include "simplex/nested/basis.h"

namespace subtour {

class Knots {
 public:
  // One depth-first search (Tarjan). O(entries of the basis).
  explicit Knots(const Basis& basis);

  // Arcs between knots lead to lower numbers.
  [[nodiscard]] std::int32_t count() const { return count_of(starts_) - 1; }
  // By place, since a sweep across the knot keeps the front of an elimination short.
  [[nodiscard]] std::span<const RowId> rows(std::int32_t knot) const {
    return {rows_.data() + starts_[knot], rows_.data() + starts_[knot + 1]};
  }
  // The knot of each row in use.
  [[nodiscard]] const IdVector<RowId, std::int32_t>& numbers() const { return numbers_; }

 private:
  std::vector<RowId> rows_;
  std::vector<std::int32_t> starts_ = {0};
  IdVector<RowId, std::int32_t> numbers_;
};

}  // namespace subtour
