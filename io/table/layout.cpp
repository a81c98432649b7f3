#include "io/table/layout.h"

#include <algorithm>
#include <utility>

#include "io/table/angles.h"
#include "io/table/cells.h"
#include "io/table/column_choice.h"
#include "io/table/footer.h"
#include "io/table/header.h"
#include "io/table/unnamed_layout.h"

namespace subtour::table {
namespace {

constexpr std::string_view separators = "\t;|, ";  // The earlier wins a tie.

// Whether the row has the headings that the user gave or, without any, those that are known.
bool is_header(const Row& row, const ColumnChoices& choices) {
  bool has_headings = false;
  for (const auto& [role, column] : choices) {
    if (!is_heading(column)) continue;
    if (find_columns(row, column).empty()) return false;
    has_headings = true;
  }
  return has_headings || names_columns(row);
}

// A row that names the columns and stands right above data, or above nothing.
std::optional<std::size_t> find_named_header(const std::vector<Row>& rows,
                                             const ColumnChoices& choices) {
  constexpr std::size_t most_columns = 1000;
  std::size_t data_rows = 0;
  for (std::size_t at = 0; at < rows.size() && data_rows < 30; ++at) {
    const Row& row = rows[at];
    if (!row.marked && count_numbers(row) >= 2) ++data_rows;
    if (row.width() > most_columns || !is_header(row, choices)) continue;
    std::size_t next = at + 1;
    const auto is_remark = [&](const Row& other) {
      return is_units_row(other) || (other.marked && (row.marked || other.width() != row.width()));
    };
    while (next < rows.size() && is_remark(rows[next])) ++next;
    if (next == rows.size()) return at;
    const Row& below = rows[next];
    if (count_numbers(below) == 0 && is_header(below, choices)) continue;
    if (below.width() >= 2 || numbers_in(below.at(0)) == 2) return at;
  }
  return std::nullopt;
}

// With spaces as the separator, a title can hold the words of a header by chance.
bool reads_like_prose(const Row& header, const Row& below) {
  const auto others = std::ranges::count(header.cells, Role::other, role_of);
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

std::optional<Layout> named_layout(const std::vector<Row>& rows, char separator,
                                   const ColumnChoices& choices) {
  const std::optional<std::size_t> at = find_named_header(rows, choices);
  if (!at) return std::nullopt;
  Layout layout{.separator = separator, .header = rows[*at], .named = true};
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (row < *at) layout.titles.push_back(rows[row]);
    if (row <= *at || (layout.sample.empty() && is_units_row(rows[row]))) continue;
    if (!is_comment(rows[row], layout.header->width(), separator))
      layout.sample.push_back(rows[row]);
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

// The bytes of the numbers in rows that look like data, and then the rows that have any.
std::pair<std::size_t, std::size_t> score_of(const std::vector<Row>& rows, char separator) {
  std::pair<std::size_t, std::size_t> score;
  for (const Row& row : rows) {
    if (row.marked && (separator == ' ' || is_comment(row, row.width(), separator))) continue;
    // Any line of two numbers is a position, if taken as one cell.
    if (row.width() < 2 && !row.quoted && !row.at(0).ends_with(')')) continue;
    std::size_t numbers = 0;
    std::size_t bytes = 0;
    for (const std::string& cell : row.cells) {
      std::size_t count = numbers_in(cell);
      // The end of a label and the next cell, as in "Gate 7,2.5", are no position.
      if (count == 2 && separator == ' ' && !row.quoted && is_digit(cell.back())) count = 0;
      if (cell.ends_with(',')) count = 0;
      numbers += count;
      bytes += count > 0 ? cell.size() : 0;
    }
    // An edge between two names has only one.
    const bool is_edge = separator != ' ' && separator != ',' && row.width() > 2;
    if (numbers >= 2 || is_edge) score.first += bytes;
    if (numbers >= 1 && row.width() > 1) ++score.second;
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

Layout layout_of_records(std::vector<Row> rows) {
  if (rows.empty()) return {};
  Layout layout{.header = std::move(rows[0]), .named = true};
  rows.erase(rows.begin());
  layout.sample = std::move(rows);
  return layout;
}

Layout layout_of_text(RowReader& rows, const ReadOptions& options) {
  const std::optional<Format> format = options.format ? options.format : format_of(options.columns);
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
    const auto score = score_of(head, separator);
    if (format != Format::matrix && (separator != ' ' || score >= best_score))
      layout = named_layout(head, separator, options.columns);
    // Cities may be called x and y.
    if (layout && (format || !labels_match(*layout->header, layout->sample, 0))) break;
    layout.reset();
    if (score > best_score) {
      best = separator;
      best_score = score;
    }
  }
  if (!layout) {
    layout = unnamed_layout(rows.head(best), best, format, rows.head_is_all());
    // The user's numbers count every column.
    if (options.columns.empty()) remove_empty_columns(*layout);
  }
  std::erase_if(layout->sample, is_total);
  if (rows.head_is_all() && options.missing != "") drop_footer(layout->sample, layout->separator);
  return *std::move(layout);
}

// Whether the costs of a matrix may start in this column, by its size and by a diagonal that has
// something to show.
bool starts_square(const Layout& layout, std::size_t first) {
  const std::vector<Row>& rows = layout.sample;
  const std::size_t width = first + rows.size();
  if (rows.size() < 3 || layout.width() < width || (layout.sample_is_all && layout.width() > width))
    return false;
  return !rows[0].at(first).empty() && has_even_diagonal(rows, first);
}

std::size_t count_labels_by_content(const Layout& layout) {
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

}  // namespace

std::size_t Layout::width() const {
  std::size_t widest = header ? header->width() : 0;
  for (const Row& row : sample) widest = std::max(widest, row.width());
  return widest;
}

Layout find_layout(RowReader& rows, Origin origin, const ReadOptions& options) {
  Layout layout;
  if (origin == Origin::records) {
    layout = layout_of_records(rows.head(','));
  } else if (origin == Origin::lists) {
    layout.sample = rows.head(',');
  } else {
    layout = layout_of_text(rows, options);
  }
  layout.sample_is_all = rows.head_is_all();
  return layout;
}

bool has_even_diagonal(const std::vector<Row>& rows, std::size_t first) {
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const std::string_view cell = rows[at].at(first + at);
    if (cell != rows[0].at(first) && !is_placeholder(cell) && number_in(cell, '.') != 0.0)
      return false;
  }
  return true;
}

std::size_t count_label_columns(const Layout& layout) {
  constexpr std::size_t most_labels = 4;
  const std::size_t by_content = count_labels_by_content(layout);
  if (starts_square(layout, by_content)) return by_content;
  if (layout.header && by_content > 0 && layout.header->width() > by_content &&
      layout.header->at(by_content) == layout.sample[0].at(by_content - 1))
    return by_content;
  for (std::size_t first = 0; first <= most_labels; ++first) {
    if (starts_square(layout, first)) return first;
  }
  return by_content;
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
         is_one_of(key_of(*first),
                   "TOTAL TOTALS SUBTOTAL GRANDTOTAL SUM SUMME GESAMT AVERAGE MEAN");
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
