#include <fmt/format.h>

#include <algorithm>

#include "io/table/cells.h"
#include "io/table/header.h"
#include "io/table/readers.h"
#include "io/table/unnamed_layout.h"

namespace subtour::table {
namespace {

// Whether the diagonal holds one value throughout, as that of a matrix nearly always does.
bool has_even_diagonal(const std::vector<Row>& rows, std::size_t first) {
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const std::string_view cell = rows[at].at(first + at);
    if (cell != rows[0].at(first) && !is_placeholder(cell) && number_in(cell, '.') != 0.0)
      return false;
  }
  return true;
}

// Whether each row is one cell longer than the last, or each one cell shorter.
bool has_steps(const std::vector<Row>& rows) {
  bool grows = rows.size() > 1;
  bool shrinks = rows.size() > 2;
  for (std::size_t at = 1; at < rows.size(); ++at) {
    grows = grows && rows[at].width() == rows[at - 1].width() + 1;
    shrinks = shrinks && rows[at].width() + 1 == rows[at - 1].width();
  }
  return grows || shrinks;
}

}  // namespace

std::size_t count_label_columns(const Layout& layout) {
  const std::vector<Row>& rows = layout.sample;
  if (has_text(rows, 1) && rows[0].width() > 2) return 2;
  if (has_text(rows, 0)) return 1;
  if (!layout.header) return 0;
  const Row& header = *layout.header;
  if (header.at(0).empty()) return 1;
  const Role role = role_of(header.at(0));
  const bool is_corner = !is_number(header.at(0)) && labels_match(header, rows, 0);
  return is_corner || role == Role::name || role == Role::id ? 1 : 0;
}

Format detect_format(const Table& table) {
  const Layout& layout = table.layout();
  const std::vector<Row>& rows = layout.sample;
  if (layout.named) {
    const Row& header = *layout.header;
    if (!names_edges(header)) return Format::points;
    if (!names_points(header) && !names_places(header)) return Format::edges;
    table.fail(header.line,
               "the header names both coordinates and the ends of edges; choose --format points or "
               "--format edges");
  }
  const std::size_t labels = count_label_columns(layout);
  if (layout.header && labels > 0 && labels_match(*layout.header, rows, labels - 1) &&
      (!layout.sample_is_all || rows.size() + labels + 1 >= layout.header->width())) {
    return Format::matrix;
  }
  std::size_t width = layout.header ? layout.header->width() : 0;
  for (const Row& row : rows) width = std::max(width, row.width());
  const std::size_t values = width - std::min(labels, width);
  const auto usual = std::count_if(rows.begin(), rows.end(),
                                   [&](const Row& row) { return row.width() == labels + 2; });
  const bool is_square = rows.size() == values;
  const bool looks_like_matrix = is_square && has_even_diagonal(rows, labels);
  const bool is_triangle = has_steps(rows);
  if (values == 2 && rows.size() == 2 && looks_like_matrix &&
      number_in(rows[0].at(labels), '.') == 0.0) {
    table.fail(rows[0].line,
               "this may be two points or a matrix; choose --format points or --format matrix");
  }
  if (values == 2 || (!is_triangle && !is_square && 2 * usual > std::ssize(rows)))
    return Format::points;
  if (looks_like_matrix || is_triangle ||
      (values > 3 && rows.size() <= values + 1 &&
       (!layout.sample_is_all || rows.size() + 1 >= values)))
    return Format::matrix;
  table.fail(
      rows[0].line,
      fmt::format("cannot tell what this table of {} columns holds; add a header such as name,x,y "
                  "or from,to,cost, or choose --format points, --format matrix or --format edges",
                  width));
}

}  // namespace subtour::table
