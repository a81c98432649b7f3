#include "io/table/unnamed_layout.h"

#include <algorithm>
#include <unordered_set>

#include "io/table/angles.h"
#include "io/table/cells.h"
#include "io/table/header.h"
#include "io/text.h"

namespace subtour::table {
namespace {

std::size_t count_filled(const Row& row) {
  return static_cast<std::size_t>(std::count_if(
      row.cells.begin(), row.cells.end(), [](const std::string& cell) { return !cell.empty(); }));
}

// The first row with enough numbers, or the rows just above that belong with it: the tip of a
// triangle, or a damaged row, which must not pass for a title.
std::size_t find_first_data(const std::vector<Row>& rows, std::size_t enough) {
  std::size_t first = 0;
  while (first < rows.size() && count_numbers(rows[first]) < enough) ++first;
  if (first == rows.size()) return enough > 1 ? find_first_data(rows, 1) : first;
  for (; first > 0; --first) {
    const Row& above = rows[first - 1];
    const Row& row = rows[first];
    const bool grows = first + 1 == rows.size() || rows[first + 1].width() == row.width() + 1;
    const bool is_tip = grows && above.width() + 1 == row.width() &&
                        (is_number(above.cells.back()) || is_placeholder(above.cells.back()));
    const bool is_damaged =
        count_numbers(above) > 0 && above.width() == row.width() && above.line + 1 == row.line;
    if (!is_tip && !is_damaged) break;
  }
  return first;
}

// Whether the row counts its columns from 0, as pandas does, above columns that hold no such
// number.
bool numbers_columns(const Row& top, const std::vector<Row>& rest) {
  if (top.at(0) != "0" || !counts_across(top, 0) || rest.size() < 2 ||
      rest[0].width() != top.width())
    return false;
  const auto has_point = [](const std::string& cell) {
    return cell.find('.') != std::string::npos;
  };
  return has_text(rest, 0) || has_text(rest, top.width() - 1) ||
         std::ranges::all_of(
             rest, [&](const Row& row) { return std::ranges::all_of(row.cells, has_point); });
}

// Whether the row has many whole numbers that all differ, such as postcodes, right above a zero.
bool numbers_cities(const Row& top, const std::vector<Row>& rest) {
  const std::unordered_set<std::string_view> distinct(top.cells.begin(), top.cells.end());
  const auto is_whole = [](const std::string& cell) {
    return !cell.empty() && std::ranges::all_of(cell, is_digit);
  };
  return top.width() > 4 && distinct.size() == top.width() &&
         std::ranges::all_of(top.cells, is_whole) && number_in(rest[0].at(0), '.') == 0.0 &&
         rest[0].width() == top.width();
}

// Whether the first of `rows`, though it has numbers, labels the columns of the others.
bool is_numeric_header(const Row& top, const std::vector<Row>& rest, bool is_all) {
  if (rest.empty() || top.width() < 2) return false;
  const std::string_view corner = top.at(0);
  if (corner.empty()) {
    if (rest[0].at(0).empty()) return false;
    if (has_text(rest, 0)) return true;
    if (counts_across(top, 1) && counts_down(rest, 0))
      return top.width() > 3 || !rest[0].at(1).empty();
    return labels_match(top, rest, 0) && !rest[0].at(1).empty();
  }
  if (!is_number(corner)) {
    // A mark such as X may run down the diagonal of a square.
    const std::string mark = upper_case(corner);
    const bool starts_diagonal =
        mark == upper_case(rest[0].at(1)) && mark == upper_case(rest.back().at(rest.size()));
    if (starts_diagonal) return mark == "X" && counts_across(top, 1) && counts_down(rest, 0);
    const bool has_costs = !has_text(rest, 1) || has_even_diagonal(rest, 1);
    return (!is_placeholder(corner) || mark == "X") && has_costs && labels_match(top, rest, 0);
  }
  if (rest[0].width() == top.width() + 1 && rest.back().width() == top.width() + 1) {
    return labels_match(top, rest, 0) ||
           (counts_across(top, 0) && (counts_down(rest, 0) || has_text(rest, 0)));
  }
  if (top.width() < 3 || (!counts_across(top, 0) && !numbers_cities(top, rest))) return false;
  if (is_all ? rest.size() != top.width() : rest.size() > top.width()) return false;
  // The rest of a long square may be even too, as with points along a line.
  const bool starts_diagonal =
      !is_all && corner == "0" && rest[0].at(1) == "0" && rest[0].at(0) != "0";
  return rest.size() > 1 && has_even_diagonal(rest, 0) &&
         !(starts_diagonal && rest.back().at(rest.size()) == "0");
}

// Two whole numbers above rows of three, of which the first two are nodes of a graph of that size.
std::optional<GraphSize> graph_size_in(const std::vector<Row>& rows, bool is_sure, bool is_all) {
  if (rows.size() < 2 || rows[0].width() != 2) return std::nullopt;
  const GraphSize size{.nodes = parse_integer(rows[0].at(0)).value_or(0),
                       .edges = parse_integer(rows[0].at(1)).value_or(0),
                       .line = rows[0].line};
  const auto is_node = [&](std::string_view cell) {
    const std::int64_t number = parse_integer(cell).value_or(-1);
    return number >= 0 && number <= size.nodes;
  };
  const auto is_edge = [&](const Row& row) {
    return row.width() == 3 && is_node(row.at(0)) && is_node(row.at(1));
  };
  const std::int64_t listed = std::ssize(rows) - 1;
  if (size.nodes < 1 || size.edges < 1) return std::nullopt;
  if (is_sure) return rows[1].width() == 3 ? std::optional(size) : std::nullopt;
  const bool count_fits = listed > 1 && (is_all ? size.edges == listed : size.edges >= listed);
  return count_fits && std::all_of(rows.begin() + 1, rows.end(), is_edge) ? std::optional(size)
                                                                          : std::nullopt;
}

std::vector<Row> without_comments(const std::vector<Row>& rows, char separator) {
  std::size_t width = 0;
  for (const Row& row : rows) {
    if (!row.marked && (separator == ' ' || count_numbers(row) > 0))
      width = std::max(separator == ' ' ? 0 : width, row.width());
  }
  std::vector<Row> kept;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const Row& row = rows[at];
    const bool is_tip = separator != ' ' && at + 2 < rows.size() && row.width() == 2 &&
                        is_number(row.at(1)) && rows[at + 1].width() == 3 &&
                        rows[at + 2].width() == 4;
    if (is_tip || !is_comment(row, width == 0 ? row.width() : width, separator))
      kept.push_back(row);
  }
  return kept;
}

// Takes the header from the end of the titles, if that row spans the data.
void take_text_header(Layout& layout) {
  if (layout.titles.empty()) return;
  if (layout.titles.size() > 1 && count_filled(layout.titles.back()) > 1 &&
      is_units_row(layout.titles.back()) && !labels_match(layout.titles.back(), layout.sample, 0))
    layout.titles.pop_back();
  const auto spans = [&](const Row& row) {
    const std::size_t width = layout.sample[0].width();
    const bool is_one_position = width == 1 && numbers_in(layout.sample[0].at(0)) == 2;
    return (count_filled(row) >= 2 || is_one_position) && row.width() + 1 >= width;
  };
  // The first row of a triangle may hold nothing but its label.
  const std::size_t count = layout.titles.size();
  if (count > 1 && layout.titles.back().width() == 1 && spans(layout.titles[count - 2]) &&
      labels_match(layout.titles[count - 2], {layout.titles.back()}, 0)) {
    layout.sample.insert(layout.sample.begin(), layout.titles.back());
    layout.titles.pop_back();
  }
  const Row& row = layout.titles.back();
  if (!spans(row)) return;
  const bool is_prose = layout.separator == ' ' && !labels_match(row, layout.sample, 0) &&
                        !row.quoted && row.width() != layout.sample[0].width() &&
                        row.width() + 1 != layout.sample[0].width();
  if (is_prose) return;
  layout.header = row;
  layout.titles.pop_back();
}

}  // namespace

Layout unnamed_layout(const std::vector<Row>& rows, char separator, std::optional<Format> format,
                      bool is_all) {
  const std::vector<Row> kept = without_comments(rows, separator);
  if (format.value_or(Format::edges) == Format::edges) {
    if (const auto size = graph_size_in(kept, format.has_value(), is_all))
      return {.separator = separator, .graph_size = size, .sample = {kept.begin() + 1, kept.end()}};
  }
  const auto first = kept.begin() + static_cast<std::ptrdiff_t>(
                                        find_first_data(kept, format == Format::edges ? 1 : 2));
  Layout layout{
      .separator = separator, .titles = {kept.begin(), first}, .sample = {first, kept.end()}};
  if (layout.sample.empty()) return layout;
  std::vector<Row> rest(first + 1, kept.end());
  std::erase_if(rest, is_total);
  // Below a row of headings, a short row of numbers is damaged, and no second header.
  const bool is_short_row = separator != ' ' && !layout.titles.empty() && !rest.empty() &&
                            is_number(first->at(0)) && first->width() < rest[0].width() &&
                            count_filled(layout.titles.back()) == rest[0].width();
  if (numbers_columns(*first, rest) ||
      (format != Format::edges && !is_short_row && is_numeric_header(*first, rest, is_all))) {
    layout.header = *first;
    layout.sample = std::move(rest);
  } else {
    take_text_header(layout);
  }
  if (layout.header && !layout.header->at(0).empty()) {
    const Row& top = layout.sample[0];
    const bool is_short = layout.header->width() + 1 == top.width() &&
                          (has_text(layout.sample, 0) || counts_down(layout.sample, 0) ||
                           labels_match(*layout.header, layout.sample, 0));
    const bool is_over_costs = is_number(top.at(0)) && layout.header->width() == top.width();
    if (is_short || (layout.header->at(0) == top.at(0) && !is_over_costs))
      layout.header->cells.insert(layout.header->cells.begin(), "");
  }
  return layout;
}

void remove_empty_columns(Layout& layout) {
  std::vector<bool> filled;
  const auto note = [&](const Row& row) {
    filled.resize(std::max(filled.size(), row.width()));
    for (std::size_t column = 0; column < row.width(); ++column) {
      if (!row.at(column).empty()) filled[column] = true;
    }
  };
  if (layout.header) note(*layout.header);
  for (const Row& row : layout.sample) note(row);
  for (std::size_t column = 0; column < filled.size(); ++column) {
    if (!filled[column]) layout.empty_columns.push_back(column);
  }
  if (layout.header) remove_columns(*layout.header, layout.empty_columns);
  for (Row& row : layout.sample) remove_columns(row, layout.empty_columns);
}

std::size_t count_numbers(const Row& row) {
  std::size_t count = 0;
  for (const std::string& cell : row.cells) count += numbers_in(cell);
  return count;
}

bool labels_match(const Row& header, const std::vector<Row>& rows, std::size_t column) {
  const std::unordered_set<std::string_view> names(header.cells.begin(), header.cells.end());
  std::unordered_set<std::string_view> seen;
  return !rows.empty() && std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
    return !row.at(column).empty() && names.contains(row.at(column)) &&
           seen.insert(row.at(column)).second;
  });
}

bool is_comment(const Row& row, std::size_t width, char separator) {
  if (!row.marked) return false;
  std::string_view label = row.at(0);
  const bool is_hash = label.starts_with('#');
  label.remove_prefix(std::min(label.find_first_not_of("#%/"), label.size()));
  if (label.empty() || label[0] == ' ' || label[0] == '`' || (!is_hash && is_number(label)))
    return true;
  const std::size_t numbers = count_numbers(row);
  if (numbers == 0 || (row.width() < 3 && numbers < 2)) return true;
  // Empty cells at the end do not count, and each row of a triangle is longer than the last.
  return separator == ' ' ? row.width() != width : row.width() > width + (width > 2 ? 1 : 0);
}

}  // namespace subtour::table
