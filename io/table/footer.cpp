#include "io/table/footer.h"

#include <algorithm>

#include "io/table/angles.h"
#include "io/table/cells.h"
#include "io/table/unnamed_layout.h"

namespace subtour::table {

bool may_end_data(const Row& row) {
  return !is_placeholder(row.at(1)) && (row.width() > 2 || is_number(row.at(0)));
}

bool starts_footer(const Row& row, std::int64_t line_above, char separator) {
  const std::string_view start = row.at(0);
  if (separator != ' ' && row.width() > 1) return false;
  const auto is_value = [](const std::string& cell) {
    return is_number(cell) || angle_in(cell) || position_in(cell);
  };
  if (std::ranges::any_of(row.cells, is_value)) return false;
  if (start == "EOF" || start.starts_with('(')) return true;
  if (separator == ' ') return start.ends_with(':');
  const bool is_sentence =
      start.find(": ") != std::string_view::npos || std::ranges::count(start, ' ') >= 3;
  return row.line > line_above + 1 || (is_sentence && !row.ends_empty);
}

bool continues_footer(const Row& row) { return row.marked || count_numbers(row) == 0; }

void drop_footer(std::vector<Row>& rows, char separator) {
  std::size_t at = rows.size();
  while (at > 0 && continues_footer(rows[at - 1])) --at;
  if (at > 0 && at < rows.size() && may_end_data(rows[at - 1]) &&
      starts_footer(rows[at], rows[at - 1].line, separator))
    rows.resize(at);
}

}  // namespace subtour::table
