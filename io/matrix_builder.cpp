#include "io/matrix_builder.h"

#include <algorithm>
#include <utility>

namespace subtour {
namespace {

constexpr std::int64_t band_count = 16;
// Rows that are transposed together: a cache line of each stays in the first-level cache.
constexpr std::int64_t block_rows = 64;

// The number of entries in the first `rows` rows of a strict lower triangle.
constexpr std::int64_t triangle(std::int64_t rows) { return rows * (rows - 1) / 2; }

}  // namespace

MatrixBuilder::MatrixBuilder(std::int32_t size, MatrixLayout layout)
    : size_(size), layout_(layout) {
  start_band(0);
}

void MatrixBuilder::make_directed() {
  if (!directed_) unfold_rows(size_);
}

CostMatrix MatrixBuilder::finish() && {
  const auto size = static_cast<std::int32_t>(size_);
  band_ = std::vector<double>();
  return directed_ ? CostMatrix::directed(size, std::move(costs_))
                   : CostMatrix::symmetric(size, std::move(costs_));
}

std::int64_t MatrixBuilder::entries_before(std::int64_t row) const {
  return (layout_.lower ? triangle(row) : 0) + (layout_.diagonal ? row : 0) +
         (layout_.upper ? triangle(size_) - triangle(size_ - row) : 0);
}

std::int64_t MatrixBuilder::band_offset(std::int64_t row) const {
  const std::int64_t first_upper_column = layout_.diagonal ? row : row + 1;
  const std::int64_t first_column = layout_.lower ? 0 : first_upper_column;
  return entries_before(row) - entries_before(band_first_) - first_column;
}

void MatrixBuilder::start_band(std::int64_t first_row) {
  band_.clear();
  band_first_ = first_row;
  // Bisects for the fewest rows that hold more than a band's share, or else all that are left.
  const std::int64_t goal = entries_before(first_row) + entries_expected() / band_count;
  band_last_ = size_;
  for (std::int64_t too_few = first_row; band_last_ - too_few > 1;) {
    const std::int64_t middle = (too_few + band_last_) / 2;
    (entries_before(middle) > goal ? band_last_ : too_few) = middle;
  }
  band_size_ = entries_before(band_last_) - entries_before(band_first_);
}

void MatrixBuilder::store_band() {
  if (!layout_.upper) {
    store_lower_part();
  } else if (!directed_) {
    store_upper_part();
    if (layout_.lower && !lower_part_matches()) unfold_rows(band_first_);
  }
  if (directed_) costs_.insert(costs_.end(), band_.begin(), band_.end());
  start_band(band_last_);
}

void MatrixBuilder::store_lower_part() {
  costs_.reserve(triangle(size_));
  for (std::int64_t row = band_first_; row < band_last_; ++row) {
    const auto first = band_.begin() + band_offset(row);
    costs_.insert(costs_.end(), first, first + row);
  }
}

void MatrixBuilder::store_upper_part() {
  costs_.resize(triangle(size_));
  std::vector<std::int64_t> offsets;
  for (std::int64_t first = band_first_; first < band_last_; first += block_rows) {
    const std::int64_t last = std::min(first + block_rows, band_last_);
    offsets.clear();
    for (std::int64_t row = first; row < last; ++row) offsets.push_back(band_offset(row));
    for (std::int64_t column = first + 1; column < size_; ++column) {
      for (std::int64_t row = first; row < std::min(last, column); ++row) {
        costs_[triangle(column) + row] = band_[offsets[row - first] + column];
      }
    }
  }
}

bool MatrixBuilder::lower_part_matches() const {
  for (std::int64_t row = band_first_; row < band_last_; ++row) {
    const auto first = band_.begin() + band_offset(row);
    if (!std::equal(first, first + row, costs_.begin() + triangle(row))) return false;
  }
  return true;
}

// Replaces the triangle by the first `row_count` rows of the square that it stands for.
void MatrixBuilder::unfold_rows(std::int64_t row_count) {
  std::vector<double> square;
  square.reserve(size_ * size_);
  for (std::int64_t row = 0; row < row_count; ++row) {
    const auto first = costs_.begin() + triangle(row);
    square.insert(square.end(), first, first + row);
    square.push_back(0.0);
    for (std::int64_t column = row + 1; column < size_; ++column) {
      square.push_back(costs_[triangle(column) + row]);
    }
  }
  costs_ = std::move(square);
  directed_ = true;
}

}  // namespace subtour
