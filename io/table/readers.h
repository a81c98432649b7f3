// From the rows of a table to an instance. Labels are left as the file's bytes. All throw
// InputError.
#pragma once

#include "core/instance.h"
#include "io/table/table.h"

namespace subtour::table {

// What the table holds. Fails if that cannot be told.
[[nodiscard]] Format detect_format(const Table& table);

[[nodiscard]] Instance read_points(Table& table, std::optional<Metric> metric);
[[nodiscard]] Instance read_matrix(Table& table);
[[nodiscard]] Instance read_edges(Table& table, std::optional<bool> directed);

// The number of columns that stand before the values: an index, labels, or both.
[[nodiscard]] std::size_t count_label_columns(const Layout& layout);

}  // namespace subtour::table
