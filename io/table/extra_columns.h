// Reads the columns of numbers that a problem wants beside the coordinates of its points.
#pragma once

#include <optional>
#include <vector>

#include "io/loaded_instance.h"
#include "io/table/columns.h"

namespace subtour::table {

class ExtraColumns {
 public:
  // Those of the table's options. Fails if the user chose one that it lacks.
  ExtraColumns(Table& table, const Columns& all);

  // Those that the table has.
  [[nodiscard]] std::vector<std::size_t> columns() const;
  void read(const Row& row);
  [[nodiscard]] ExtraValues take_values() { return std::move(values_); }

 private:
  Table& table_;
  std::vector<std::optional<std::size_t>> columns_;
  ExtraValues values_;
};

}  // namespace subtour::table
