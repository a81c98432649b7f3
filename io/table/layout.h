// Where the data stands in a table, as its head shows.
#pragma once

#include <optional>
#include <vector>

#include "io/read_options.h"
#include "io/table/rows.h"

namespace subtour::table {

// The first line of Concorde's edge files.
struct GraphSize {
  std::int64_t nodes;
  std::int64_t edges;
  std::int64_t line;
};

struct Layout {
  char separator = ',';
  std::vector<Row> titles;    // The rows above the header, or above the data if there is none.
  std::optional<Row> header;  // In line with the data, even if the file leaves its corner out.
  bool named = false;         // The header was found by its headings.
  std::optional<GraphSize> graph_size;
  std::vector<Row> sample;  // The first rows of data. Empty if none was found.
  bool sample_is_all = false;
  std::vector<std::size_t> empty_columns;  // Ascending. Already taken out of header and sample.

  // The header, or else the first row of data, which it requires.
  [[nodiscard]] const Row& top() const { return header ? *header : sample[0]; }
  // Of the header, or of the widest row of the sample.
  [[nodiscard]] std::size_t width() const;
};

[[nodiscard]] Layout find_layout(RowReader& rows, Origin origin, const ReadOptions& options);

// Whether the cells of `row` from `first` on, or those of a column, count up from 0 or 1.
[[nodiscard]] bool counts_across(const Row& row, std::size_t first);
[[nodiscard]] bool counts_down(const std::vector<Row>& rows, std::size_t column);

// Whether a column of the rows holds some text, other than numbers and placeholders.
[[nodiscard]] bool has_text(const std::vector<Row>& rows, std::size_t column);

// Whether the diagonal that starts in a column holds one value or none, as that of a matrix does.
[[nodiscard]] bool has_even_diagonal(const std::vector<Row>& rows, std::size_t first);

// The number of columns that stand before the values: an index, labels, or both.
[[nodiscard]] std::size_t count_label_columns(const Layout& layout);

// Whether the row sums up others.
[[nodiscard]] bool is_total(const Row& row);

// Requires ascending columns. False if one of them is not empty in this row.
bool remove_columns(Row& row, const std::vector<std::size_t>& columns);

}  // namespace subtour::table
