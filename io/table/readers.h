// From the rows of a table to an instance, in each way of reading it. Labels are left as the file's
// bytes, and warnings with the table. All throw InputError.
#pragma once

#include "io/loaded_instance.h"
#include "io/table/columns.h"

namespace subtour::table {

[[nodiscard]] LoadedInstance read_points(Table& table, const Columns& all);
[[nodiscard]] LoadedInstance read_strokes(Table& table, const Columns& all);
[[nodiscard]] LoadedInstance read_matrix(Table& table, const Columns& all);
[[nodiscard]] LoadedInstance read_edges(Table& table, const Columns& all);

}  // namespace subtour::table
