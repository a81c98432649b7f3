// The layout of a table whose header, if it has one, does not say what the columns mean.
#pragma once

#include "io/table/layout.h"

namespace subtour::table {

// `is_all` says that the table has no other rows.
[[nodiscard]] Layout unnamed_layout(const std::vector<Row>& rows, char separator,
                                    std::optional<Format> format, bool is_all);

// Takes the columns that are empty in header and sample out of both.
void remove_empty_columns(Layout& layout);

// An angle counts as one, and a position as two.
[[nodiscard]] std::size_t count_numbers(const Row& row);

// Whether the header names every cell of a column of `rows`, as the header of a matrix does.
[[nodiscard]] bool labels_match(const Row& header, const std::vector<Row>& rows,
                                std::size_t column);

// A row that starts like a comment is data if it starts with a label such as "#7 Mill Road", has
// numbers, and fits a table of this `width`.
[[nodiscard]] bool is_comment(const Row& row, std::size_t width, char separator);

}  // namespace subtour::table
