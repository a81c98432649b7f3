#include "io/table/unnamed_layout.h"

#include <algorithm>
#include <unordered_set>

#include "io/table/cells.h"
#include "io/table/header.h"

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
  if (!is_number(corner)) return !is_placeholder(corner) && labels_match(top, rest, 0);
  if (rest[0].width() == top.width() + 1 && rest.back().width() == top.width() + 1) {
    return labels_match(top, rest, 0) || counts_across(top, 0);
  }
  if (top.width() < 3 || !counts_across(top, 0)) return false;
  if (is_all && rest.size() != top.width()) return false;
  return rest.size() > 1 && number_in(rest[0].at(0), '.') == 0.0 &&
         number_in(rest[1].at(1), '.') == 0.0;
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

// Takes the header from the end of the titles, if that row spans the data.
void take_text_header(Layout& layout) {
  if (layout.titles.empty()) return;
  if (layout.titles.size() > 1 && count_filled(layout.titles.back()) > 1 &&
      is_units_row(layout.titles.back()) && !labels_match(layout.titles.back(), layout.sample, 0))
    layout.titles.pop_back();
  const auto spans = [&](const Row& row) {
    return count_filled(row) >= 2 && row.width() + 1 >= layout.sample[0].width();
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
  std::size_t width = 0;
  for (const Row& row : rows) width = row.marked ? width : row.width();
  std::vector<Row> kept;
  for (const Row& row : rows) {
    if (!is_comment(row, width)) kept.push_back(row);
  }
  const auto first = kept.begin() + static_cast<std::ptrdiff_t>(
                                        find_first_data(kept, format == Format::edges ? 1 : 2));
  Layout layout{
      .separator = separator, .titles = {kept.begin(), first}, .sample = {first, kept.end()}};
  if (layout.sample.empty()) return layout;
  std::vector<Row> rest(first + 1, kept.end());
  std::erase_if(rest, is_total);
  if (format != Format::edges && is_numeric_header(*first, rest, is_all)) {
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
    if (is_short || layout.header->at(0) == top.at(0))
      layout.header->cells.insert(layout.header->cells.begin(), "");
  }
  remove_empty_columns(layout);
  return layout;
}

std::size_t count_numbers(const Row& row) {
  return static_cast<std::size_t>(std::count_if(row.cells.begin(), row.cells.end(), is_number));
}

bool labels_match(const Row& header, const std::vector<Row>& rows, std::size_t column) {
  const std::unordered_set<std::string_view> names(header.cells.begin(), header.cells.end());
  std::unordered_set<std::string_view> seen;
  return !rows.empty() && std::all_of(rows.begin(), rows.end(), [&](const Row& row) {
    return !row.at(column).empty() && names.contains(row.at(column)) &&
           seen.insert(row.at(column)).second;
  });
}

bool is_comment(const Row& row, std::size_t width) {
  if (!row.marked) return false;
  const std::string_view first = row.at(0);
  return row.width() != width || width < 3 || first.size() < 2 || first[0] != '#' ||
         first[1] == ' ' || count_numbers(row) == 0;
}

}  // namespace subtour::table
