#include "simplex/factors/triangle.h"

#include <cmath>

#include "core/tolerances.h"

namespace subtour {

void Triangle::append_row(SparseView<Position> entries, double factor, double diagonal) {
  const Position row = inverse_diagonal_.push_back(1.0 / diagonal);
  last_links_.push_back(no_link);
  for (const auto& [column, value] : entries) {
    if (inverse_diagonal_[column] == 0.0) continue;
    later_rows_.push(column, factor * value);
    const std::int32_t previous = std::exchange(last_links_[column], count_of(links_));
    links_.push_back({row, previous, factor * value});
  }
  later_rows_.close_line();
}

void Triangle::solve(Accumulator& right_side, SparseVector<Position>& result) const {
  result.clear();
  right_side.drain_upwards([&](Position at, double rest) {
    const double value = rest * inverse_diagonal_[at];
    if (std::abs(value) <= tolerance::factor_zero) return;
    result.push_back({at, value});
    if (index_of(at) < first_size_) {
      for (const auto& [row, entry] : columns_[index_of(at)]) right_side.add(row, -value * entry);
    }
    for (std::int32_t link = last_links_[at]; link != no_link; link = links_[link].previous)
      right_side.add(links_[link].row, -value * links_[link].value);
  });
}

void Triangle::solve_transposed(Accumulator& right_side, SparseVector<Position>& result) const {
  result.clear();
  right_side.drain_downwards([&](Position at, double rest) {
    const double value = rest * inverse_diagonal_[at];
    if (std::abs(value) <= tolerance::factor_zero) return;
    result.push_back({at, value});
    const std::int32_t row = index_of(at);
    for (const auto& [column, entry] :
         row < first_size_ ? rows_[row] : later_rows_[row - first_size_]) {
      right_side.add(column, -value * entry);
    }
  });
}

}  // namespace subtour
