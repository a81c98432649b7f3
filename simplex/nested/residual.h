// What the equations lack while the values of basic variables lag behind the pivots:
//
//   residual = right side - matrix * stored values.
//
// The true value of a basic variable is its stored one plus its row of the inverse of the basis
// times the residual. So a pivot needs no complete direction: what its solve leaves undone goes
// here, and one solve later does that for many pivots. Directions that cross a large knot cost
// about the same together as each does alone.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/ids.h"
#include "simplex/nested/arcs.h"

namespace subtour {

template <class Number>
class Residual {
 public:
  // `amounts` has a zero for each row, and may serve other residuals on other rows.
  explicit Residual(IdVector<RowId, Number>& amounts) : amounts_(amounts) {}

  [[nodiscard]] bool empty() const { return rows_.empty(); }
  [[nodiscard]] Number times(std::span<const RowEntry<Number>> multipliers) const {
    Number sum(0);
    for (const auto& [row, multiplier] : multipliers) sum += multiplier * amounts_[row];
    return sum;
  }

  void add(RowId row, const Number& amount) {
    if (amounts_[row] == Number(0)) rows_.push_back(row);
    amounts_[row] += amount;
  }
  // Requires that both use the same amounts.
  void take_over(Residual& other) {
    rows_.insert(rows_.end(), other.rows_.begin(), other.rows_.end());
    other.rows_.clear();
  }
  // Moves all of it into a list.
  void empty_into(std::vector<RowEntry<Number>>& entries) {
    for (const RowId row : rows_) {
      if (amounts_[row] != Number(0))
        entries.push_back({row, std::exchange(amounts_[row], Number(0))});
    }
    rows_.clear();
  }

 private:
  IdVector<RowId, Number>& amounts_;
  std::vector<RowId> rows_;  // All that are not zero, some perhaps twice.
};

}  // namespace subtour
