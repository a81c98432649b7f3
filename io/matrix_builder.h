// Makes a CostMatrix from the entries of a table, in the order in which a file lists them.
//
// Entries wait in a band of whole rows, about a sixteenth of the table, which then moves into the
// matrix at once. So the matrix is allocated only after that much of it has proved to exist, the
// peak memory is little more than the result, and transposition can go by blocks. A full table is
// held as a triangle for as long as it is symmetric.
#pragma once

#include <cstdint>
#include <vector>

#include "core/instance.h"

namespace subtour {

// The part of each row that is listed. Column by column, a triangle reads as its mirror image.
struct MatrixLayout {
  bool lower = false;
  bool diagonal = false;
  bool upper = false;
  bool operator==(const MatrixLayout&) const = default;
};

class MatrixBuilder {
 public:
  // Requires size >= 1, and a diagonal if both triangles are listed. Allocates nothing.
  MatrixBuilder(std::int32_t size, MatrixLayout layout);

  [[nodiscard]] std::int64_t entries_expected() const { return entries_before(size_); }
  [[nodiscard]] bool complete() const { return band_size_ == 0; }
  [[nodiscard]] bool directed() const { return directed_; }

  // Requires that the table is not complete.
  void add(double entry) {
    band_.push_back(entry);
    if (std::ssize(band_) == band_size_) store_band();
  }
  // Stores the costs as a square even if they are symmetric. Requires a complete table.
  void make_directed();
  // Requires a complete table.
  [[nodiscard]] CostMatrix finish() &&;

 private:
  [[nodiscard]] std::int64_t entries_before(std::int64_t row) const;
  // The entry (row, column) of the band is band_[band_offset(row) + column].
  [[nodiscard]] std::int64_t band_offset(std::int64_t row) const;
  void start_band(std::int64_t first_row);
  void store_band();
  void store_lower_part();
  void store_upper_part();
  [[nodiscard]] bool lower_part_matches() const;
  void unfold_rows(std::int64_t row_count);

  std::int64_t size_;
  MatrixLayout layout_;
  bool directed_ = false;
  std::vector<double> costs_;  // In the form that CostMatrix takes.
  std::vector<double> band_;   // The entries so far of rows [band_first_, band_last_).
  std::int64_t band_first_ = 0;
  std::int64_t band_last_ = 0;
  std::int64_t band_size_ = 0;  // The number of entries in those rows.
};

}  // namespace subtour
