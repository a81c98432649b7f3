#include "io/table/layout.h"

#include <algorithm>
#include <utility>

#include "io/table/cells.h"
#include "io/table/header.h"
#include "io/table/unnamed_layout.h"

namespace subtour::table {
namespace {

constexpr std::string_view separators = "\t;|, ";  // The earlier wins a tie.

// A row that names the columns and stands right above data, or above nothing.
std::optional<std::size_t> find_named_header(const std::vector<Row>& rows) {
  constexpr std::size_t most_columns = 1000;
  std::size_t data_rows = 0;
  for (std::size_t at = 0; at < rows.size() && data_rows < 30; ++at) {
    const Row& row = rows[at];
    if (count_numbers(row) >= 2 && !row.marked) ++data_rows;
    if (row.width() > most_columns) continue;
    if (!names_points(row) && !names_places(row) && !names_edges(row)) continue;
    std::size_t next = at + 1;
    const auto is_remark = [&](const Row& other) {
      return is_units_row(other) || (other.marked && (row.marked || other.width() != row.width()));
    };
    while (next < rows.size() && is_remark(rows[next])) ++next;
    if (next == rows.size()) return at;
    const Row& below = rows[next];
    if (names_points(below) || names_places(below) || names_edges(below)) {
      if (count_numbers(below) == 0) continue;
    }
    if (below.width() >= 2) return at;
  }
  return std::nullopt;
}

// With spaces as the separator, a title can hold the words of a header by chance.
bool reads_like_prose(const Row& header, const Row& below) {
  const auto others = columns_with(header, Role::other).size();
  return header.width() > below.width() + (header.marked ? 1 : 0) && others > 0;
}

// R leaves the column of row names out of the header.
bool lacks_corner(const Layout& layout) {
  const Row& header = *layout.header;
  const auto is_wider = [&](const Row& row) { return row.width() == header.width() + 1; };
  if (layout.sample.empty() || !std::all_of(layout.sample.begin(), layout.sample.end(), is_wider))
    return false;
  const Role first = role_of(header.at(0));
  const bool is_label =
      first == Role::name || first == Role::id || first == Role::other || first == Role::from;
  if (counts_down(layout.sample, 0))
    return header.quoted || !is_label || has_text(layout.sample, 1);
  return !is_label && has_text(layout.sample, 0);
}

std::optional<Layout> named_layout(const std::vector<Row>& rows, char separator) {
  const std::optional<std::size_t> at = find_named_header(rows);
  if (!at) return std::nullopt;
  Layout layout{.separator = separator, .header = rows[*at], .named = true};
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (row < *at) layout.titles.push_back(rows[row]);
    if (row <= *at || (layout.sample.empty() && is_units_row(rows[row]))) continue;
    if (!is_comment(rows[row], layout.header->width())) layout.sample.push_back(rows[row]);
  }
  std::vector<std::string>& names = layout.header->cells;
  if (separator == ' ' && !layout.sample.empty()) {
    if (reads_like_prose(*layout.header, layout.sample[0]) || count_numbers(layout.sample[0]) == 0)
      return std::nullopt;
    if (layout.header->marked && key_of(names[0]).empty()) names.erase(names.begin());
  }
  if (lacks_corner(layout)) names.insert(names.begin(), "");
  return layout;
}

// The bytes of the numbers in rows that have several, and then the rows that have any.
std::pair<std::size_t, std::size_t> score_of(const std::vector<Row>& rows) {
  std::pair<std::size_t, std::size_t> score;
  for (const Row& row : rows) {
    if (row.marked || row.width() < 2) continue;
    std::size_t numbers = 0;
    std::size_t bytes = 0;
    for (const std::string& cell : row.cells) {
      if (!is_number(cell)) continue;
      ++numbers;
      bytes += cell.size();
    }
    if (numbers >= 2) score.first += bytes;
    if (numbers >= 1) ++score.second;
  }
  return score;
}

bool counts_up(const std::vector<std::string_view>& cells) {
  const std::size_t first = !cells.empty() && cells[0] == "0" ? 0 : 1;
  for (std::size_t at = 0; at < cells.size(); ++at) {
    if (cells[at] != std::to_string(first + at)) return false;
  }
  return !cells.empty();
}

}  // namespace

Layout find_layout(RowReader& rows, std::optional<Format> format) {
  const char declared = rows.declared_separator();
  const std::string_view candidates =
      declared == '\0' ? separators : std::string_view(&declared, 1);
  char best = candidates[0];
  std::pair<std::size_t, std::size_t> best_score;
  std::optional<Layout> layout;
  for (const char separator : candidates) {
    // Labels such as "Gate 7" hold spaces and numbers too.
    if (separator == ' ' && best != ',' && best_score.first > 0) break;
    const std::vector<Row> head = rows.head(separator);
    const auto score = score_of(head);
    if (format != Format::matrix && (separator != ' ' || score >= best_score))
      layout = named_layout(head, separator);
    // Cities may be called x and y.
    if (layout && (format || !labels_match(*layout->header, layout->sample, 0))) break;
    layout.reset();
    if (score > best_score) {
      best = separator;
      best_score = score;
    }
  }
  if (!layout) layout = unnamed_layout(rows.head(best), best, format, rows.head_is_all());
  layout->sample_is_all = rows.head_is_all();
  std::erase_if(layout->sample, is_total);
  return *std::move(layout);
}

bool counts_across(const Row& row, std::size_t first) {
  std::vector<std::string_view> cells;
  for (std::size_t column = first; column < row.width(); ++column) cells.push_back(row.at(column));
  return counts_up(cells);
}

bool counts_down(const std::vector<Row>& rows, std::size_t column) {
  std::vector<std::string_view> cells;
  cells.reserve(rows.size());
  for (const Row& row : rows) cells.push_back(row.at(column));
  return counts_up(cells);
}

bool has_text(const std::vector<Row>& rows, std::size_t column) {
  // A third, so that one damaged number does not turn its column into labels.
  const auto texts = std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
    return !is_placeholder(row.at(column)) && !is_number(row.at(column));
  });
  return 3 * texts > std::ssize(rows);
}

bool is_total(const Row& row) {
  const auto first = std::find_if(row.cells.begin(), row.cells.end(),
                                  [](const std::string& cell) { return !cell.empty(); });
  return first != row.cells.end() && is_letter((*first)[0]) &&
         is_one_of(key_of(*first), "TOTAL TOTALS SUBTOTAL GRANDTOTAL SUM SUMME GESAMT");
}

bool remove_columns(Row& row, const std::vector<std::size_t>& columns) {
  if (columns.empty()) return true;
  std::vector<std::string> kept;
  for (std::size_t column = 0; column < row.width(); ++column) {
    if (!std::binary_search(columns.begin(), columns.end(), column)) {
      kept.push_back(std::move(row.cells[column]));
    } else if (!row.cells[column].empty()) {
      return false;
    }
  }
  row.cells = std::move(kept);
  return true;
}

}  // namespace subtour::table
