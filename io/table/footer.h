// The notes that follow the data of a table, such as "Source: census" or "(6 rows)".
//
// A row that has lost its numbers must not pass for one. So a footer stands apart from the data or
// reads like a note, and no data comes after it.
#pragma once

#include <vector>

#include "io/table/rows.h"

namespace subtour::table {

// Whether a footer can follow this row of data. The tip of a triangle may be a label alone.
[[nodiscard]] bool may_end_data(const Row& row);

// `line_above` is that of the last row of data.
[[nodiscard]] bool starts_footer(const Row& row, std::int64_t line_above, char separator);
[[nodiscard]] bool continues_footer(const Row& row);

// Requires the last rows of a table.
void drop_footer(std::vector<Row>& rows, char separator);

}  // namespace subtour::table
