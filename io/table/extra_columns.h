// Reads the columns of numbers that a problem wants of each point or edge.
#pragma once

#include <optional>
#include <vector>

#include "io/loaded_instance.h"
#include "io/table/columns.h"

namespace subtour::table {

// Sets the extras of the options, and moves the user's choices for them out of the columns.
void ask_for_extras(ReadOptions& options, std::vector<ExtraColumn> extras);

class ExtraColumns {
 public:
  // Those of the table's options. Fails if the user chose one that it lacks.
  ExtraColumns(Table& table, const Columns& all);

  // Those that the table has.
  [[nodiscard]] std::vector<std::size_t> columns() const;
  void read(const Row& row);
  [[nodiscard]] const ExtraValues& values() const { return values_; }
  [[nodiscard]] ExtraValues take_values() { return std::move(values_); }

 private:
  Table& table_;
  std::vector<std::optional<std::size_t>> columns_;
  ExtraValues values_;
};

}  // namespace subtour::table
