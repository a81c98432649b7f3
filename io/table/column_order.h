// Which column of a labelled matrix belongs to each row.
//
// Either every row's label is in the header, or none is and the columns go by position.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "io/table/table.h"

namespace subtour::table {

class ColumnOrder {
 public:
  // `names` label the columns of costs. Empty if rows or columns have no labels.
  explicit ColumnOrder(std::vector<std::string> names);

  // Returns the column of the next row. Requires fewer rows so far than there are columns.
  std::size_t add_row(Table& table, std::int64_t line, std::string_view label);

  [[nodiscard]] std::size_t column_of(std::size_t row) const { return columns_[row]; }
  [[nodiscard]] bool in_order() const { return in_order_; }

 private:
  [[nodiscard]] std::optional<std::size_t> find(std::string_view label) const;

  std::vector<std::string> names_;
  std::unordered_map<std::string, std::size_t> by_name_;
  std::unordered_multimap<std::string, std::size_t> by_key_;
  std::vector<std::size_t> columns_;
  std::vector<bool> taken_;
  bool by_position_ = false;
  bool in_order_ = true;
};

}  // namespace subtour::table
