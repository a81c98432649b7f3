// Where the data stands in a table, as its head shows.
#pragma once

#include <optional>
#include <vector>

#include "io/read_options.h"
#include "io/table/rows.h"

namespace subtour::table {

struct Layout {
  char separator = ',';
  std::vector<Row> titles;    // The rows above the header, or above the data if there is none.
  std::optional<Row> header;  // In line with the data, even if the file leaves its corner out.
  bool named = false;         // The header names coordinates, or the ends of edges.
  std::vector<Row> sample;    // The first rows of data. Empty if none was found.
  bool sample_is_all = false;
  std::vector<std::size_t> empty_columns;  // Ascending. Already taken out of header and sample.
};

[[nodiscard]] Layout find_layout(RowReader& rows, std::optional<Format> format);

// Whether the cells of `row` from `first` on, or those of a column, count up from 0 or 1.
[[nodiscard]] bool counts_across(const Row& row, std::size_t first);
[[nodiscard]] bool counts_down(const std::vector<Row>& rows, std::size_t column);

// Whether a column of the rows holds some text, other than numbers and placeholders.
[[nodiscard]] bool has_text(const std::vector<Row>& rows, std::size_t column);

// Whether the row sums up others.
[[nodiscard]] bool is_total(const Row& row);

// Requires ascending columns. False if one of them is not empty in this row.
bool remove_columns(Row& row, const std::vector<std::size_t>& columns);

}  // namespace subtour::table
