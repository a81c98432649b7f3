// The final LP as rows and columns with names, ready to be written in any format.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/buckets.h"
#include "core/lp_solution.h"

namespace subtour {

// The rows are a degree equation for each node, the nested cuts, and the crossing rows. The columns
// are the edges, and then, if the cuts are deep, one for each nested cut.
class LpModel {
 public:
  struct Entry {
    std::int32_t row;
    std::int32_t weight;
  };

  // The solution must outlive it.
  explicit LpModel(const LpSolution& lp);

  [[nodiscard]] std::int32_t row_count() const { return count_of(sides_); }
  [[nodiscard]] std::string row_name(std::int32_t row) const;
  // Otherwise it is at least its right side.
  [[nodiscard]] bool is_equation(std::int32_t row) const {
    return row < (has_deep_cuts_ ? first_crossing_row() : first_cut_row());
  }
  [[nodiscard]] std::int32_t right_side(std::int32_t row) const { return sides_[row]; }

  [[nodiscard]] std::int32_t column_count() const {
    return edge_count() + (has_deep_cuts_ ? count_of(lp_.cuts) : 0);
  }
  [[nodiscard]] std::int32_t edge_count() const { return count_of(lp_.columns); }
  // Short names have at most eight characters, up to ten million edges.
  [[nodiscard]] std::string column_name(std::int32_t column, bool is_short = false) const;
  [[nodiscard]] std::span<const Entry> entries(std::int32_t column) const {
    return entries_[column];
  }

 private:
  [[nodiscard]] std::int32_t first_cut_row() const { return count_of(lp_.node_cuts); }
  [[nodiscard]] std::int32_t first_crossing_row() const {
    return first_cut_row() + count_of(lp_.cuts);
  }
  template <class Put>
  void put_entries(const Put& put) const;

  const LpSolution& lp_;
  bool has_deep_cuts_;
  std::vector<std::int32_t> sides_;
  Buckets<Entry> entries_;
};

}  // namespace subtour
