// The layout of a table whose header, if it has one, does not say what the columns mean.
#pragma once

#include "io/table/layout.h"

namespace subtour::table {

// `is_all` says that the table has no other rows.
[[nodiscard]] Layout unnamed_layout(const std::vector<Row>& rows, char separator,
                                    std::optional<Format> format, bool is_all);

[[nodiscard]] std::size_t count_numbers(const Row& row);

// Whether the header names every cell of a column of `rows`, as the header of a matrix does.
[[nodiscard]] bool labels_match(const Row& header, const std::vector<Row>& rows,
                                std::size_t column);

// A row that starts like a comment is data only if it starts with a label such as "#7 Mill Road",
// and has the `width` of data.
[[nodiscard]] bool is_comment(const Row& row, std::size_t width);

}  // namespace subtour::table
