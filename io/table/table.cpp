#include "io/table/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/input_error.h"
#include "io/limits.h"
#include "io/table/cells.h"
#include "io/table/unnamed_layout.h"

namespace subtour::table {
namespace {

constexpr std::size_t most_warnings = 10;

// The only decimal mark with which the cell is a number, or '\0'.
char mark_shown_by(std::string_view cell) {
  const bool with_point = number_in(cell, '.').has_value();
  if (with_point == number_in(cell, ',').has_value()) return '\0';
  return with_point ? '.' : ',';
}

}  // namespace

Table::Table(Tokenizer& text, std::optional<Format> format)
    : file_(text.file()), rows_(text), layout_(find_layout(rows_, format)) {
  rows_.rewind(layout_.separator);
  if (layout_.sample.empty()) {
    Row row;
    while (rows_.next(row) && layout_.header && row.line <= layout_.header->line) {
    }
    if (layout_.header) fail(layout_.header->line, "the table has a header but no rows");
    fail(std::max<std::int64_t>(row.line, 1),
         fmt::format("expected a TSPLIB keyword or a table of numbers, found {}",
                     in_quotes(row.at(0))));
  }
  for (const Row& title : layout_.titles) {
    const std::size_t numbers = title.marked ? 0 : count_numbers(title);
    if (numbers > (layout_.header ? 1U : 0U))
      warn(title.line, "skipping this row as a title, though it has numbers");
  }
}

bool Table::next(Row& row) {
  const std::size_t width = layout_.sample[0].width() + layout_.empty_columns.size();
  while (rows_.next(row)) {
    if (row.line < layout_.sample[0].line) continue;
    if (is_comment(row, width)) {
      if (row.width() == width && count_numbers(row) > 0)
        warn(row.line, "skipping this row as a comment");
      continue;
    }
    if (row.marked)
      warn(row.line, fmt::format("reading {} as data, not as a comment", in_quotes(row.at(0))));
    if (is_total(row)) {
      warn(row.line, "skipping this row of totals");
      continue;
    }
    if (!remove_columns(row, layout_.empty_columns))
      fail(row.line, "this row has a value in a column that is empty above");
    if (!layout_.named || row.cells != layout_.header->cells) return true;
  }
  return false;
}

void Table::choose_decimal_mark(std::span<const std::size_t> columns, bool are_degrees) {
  std::string_view doubtful;  // Such as 1,234.
  std::int64_t doubtful_line = 0;
  bool has_whole = false;
  for (const Row& row : layout_.sample) {
    for (const std::size_t column : columns) {
      const std::string_view cell = row.at(column);
      if (cell.find_first_of(".,") == std::string_view::npos) {
        has_whole = has_whole || (!cell.empty() && cell != "0" && is_digit(cell.back()));
        continue;
      }
      decimal_mark_ = mark_shown_by(cell);
      if (decimal_mark_ != '\0') return;
      if (!doubtful.empty() || !is_number(cell)) continue;
      doubtful = cell;
      doubtful_line = row.line;
    }
  }
  // Beside whole numbers, three digits after every mark are as likely to be thousands.
  if (doubtful.empty() || (has_whole && !are_degrees)) return;
  decimal_mark_ = doubtful[doubtful.find_first_of(".,")];
  if (!are_degrees && (decimal_mark_ == ',' || layout_.separator == ';')) {
    warn(doubtful_line,
         fmt::format("taking the '{}' in {} as a decimal mark, not as a thousands separator",
                     decimal_mark_, in_quotes(doubtful)));
  }
}

std::optional<double> Table::number_of_unknown_style(const Row& row, std::string_view cell) {
  if (cell.find_first_of(".,") == std::string_view::npos) return number_in(cell, '.');
  decimal_mark_ = mark_shown_by(cell);
  if (decimal_mark_ != '\0') return number_in(cell, decimal_mark_);
  if (!is_number(cell)) return std::nullopt;
  if (cell.find(',') != std::string_view::npos || layout_.separator == ';') {
    fail(row.line,
         fmt::format("cannot tell whether {} has a decimal mark or a thousands separator; save the "
                     "numbers without thousands separators, or with another number of decimals",
                     in_quotes(cell)));
  }
  if (layout_.separator == '\t')
    warn(row.line,
         fmt::format("taking the '.' in {} as a decimal mark, not as a thousands separator",
                     in_quotes(cell)));
  decimal_mark_ = '.';
  return number_in(cell, '.');
}

double Table::number(const Row& row, std::size_t column, std::string_view what,
                     bool allow_infinity) {
  const std::string_view cell = row.at(column);
  const std::optional<double> value =
      decimal_mark_ == '\0' ? number_of_unknown_style(row, cell) : number_in(cell, decimal_mark_);
  if (value && (std::abs(*value) <= input_limit::magnitude ||
                (allow_infinity && *value > 0.0 && std::isinf(*value))))
    return *value;
  std::string cause = fmt::format("expected {} in column {}, found {}", what, column + 1,
                                  cell.empty() ? "an empty cell" : in_quotes(cell));
  if (value && std::isfinite(*value))
    cause += fmt::format(", which is beyond the limit of {:g}", input_limit::magnitude);
  if (!value && is_number(cell))
    cause += fmt::format(", but other numbers have the decimal mark '{}'", decimal_mark_);
  if (allow_infinity && (value || is_placeholder(cell))) cause += "; write inf to forbid an edge";
  fail(row.line, cause);
}

void Table::check_width(const Row& row, std::size_t width) const {
  if (row.width() == width || (row.width() < width && layout_.separator != ' ')) return;
  fail(row.line,
       fmt::format("expected {} cells, found {}{}", width, row.width(),
                   row.width() > width ? "; a cell that holds the separator needs quotes" : ""));
}

void Table::fail(std::int64_t line, const std::string& cause) const {
  throw InputError(file_, line, cause);
}

void Table::warn(std::int64_t line, const std::string& cause) {
  if (warnings_.size() < most_warnings)
    warnings_.push_back(fmt::format("{}:{}: {}", file_, line, cause));
}

}  // namespace subtour::table
