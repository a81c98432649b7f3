#include "io/table/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/instance.h"
#include "io/input_error.h"
#include "io/limits.h"
#include "io/table/cells.h"
#include "io/table/footer.h"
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

// The mark of a missing edge, if it would otherwise pass for a label.
std::string missing_word(const ReadOptions& options) {
  return options.missing && !is_number(*options.missing) ? *options.missing : "";
}

}  // namespace

Table::Table(Tokenizer& text, Origin origin, const ReadOptions& options)
    : text_(text),
      origin_(origin),
      options_(options),
      missing_cost_(parse_number(options.missing.value_or(""))),
      rows_(text, origin, missing_word(options)),
      layout_(find_layout(rows_, origin, options)),
      width_(layout_.width() + layout_.empty_columns.size()) {
  rows_.rewind(layout_.separator);
  require_data();
  if (layout_.sample.empty()) return;
  if (layout_.separator == ' ') width_ = layout_.sample[0].width();
  for (const Row& title : layout_.titles) {
    const std::size_t numbers = title.marked ? 0 : count_numbers(title);
    const bool counts_rows = title.width() == 1 && layout_.sample_is_all &&
                             parse_integer(title.at(0)) == std::ssize(layout_.sample);
    if (numbers > (layout_.header ? 1U : 0U) && !counts_rows)
      warn(title.line, "skipping this row as a title, though it has numbers");
  }
}

void Table::require_data() {
  for (const Row& row : layout_.sample) {
    if (std::ssize(row.cells) > input_limit::row_cells) fail(row.line, too_many_cells());
  }
  if (!layout_.sample.empty() || (layout_.header && options_.reader)) return;
  if (layout_.header) fail(layout_.header->line, "the table has a header but no rows");
  Row row;
  rows_.next(row);
  fail(std::max<std::int64_t>(row.line, 1),
       fmt::format("expected {}a table of numbers, found {}",
                   origin_ == Origin::text ? "a TSPLIB keyword or " : "", in_quotes(row.at(0))));
}

bool Table::is_data(const Row& row) {
  if (origin_ == Origin::records || origin_ == Origin::lists)
    return row.line >= layout_.sample[0].line;
  if (row.line != layout_.sample[0].line && is_comment(row, width_, layout_.separator)) {
    const bool fits = row.width() == width_ || (layout_.separator != ' ' && row.width() > 2);
    const bool is_among_data = row.line > (layout_.header ? layout_.header->line : 0) &&
                               (layout_.separator != ' ' || row.line > layout_.sample[0].line);
    if (fits && is_among_data && count_numbers(row) > 0)
      warn(row.line, "skipping this row as a comment");
    return false;
  }
  if (layout_.header && row.line <= layout_.header->line) return false;
  if (is_total(row)) {
    warn(row.line, "skipping this row of totals");
    return false;
  }
  if (row.line < layout_.sample[0].line) return false;
  if (row.marked && !std::exchange(has_marked_data_, true))
    warn(row.line, fmt::format("reading {} as data, not as a comment", in_quotes(row.at(0))));
  return !layout_.named || row.cells != layout_.header->cells;
}

bool Table::skip_footer(const Row& first) {
  if (!last_line_ || !starts_footer(first, *last_line_, layout_.separator)) return false;
  for (Row row; rows_.next(row);) {
    if (!continues_footer(row) && !is_total(row)) {
      fail(first.line, fmt::format("expected a row of data, found {}; a comment starts with '# '",
                                   in_quotes(first.at(0))));
    }
  }
  warn(first.line, fmt::format("skipping {} and all after it as a footer", in_quotes(first.at(0))));
  return true;
}

bool Table::next(Row& row) {
  if (layout_.sample.empty()) return false;
  // With an empty mark for a missing edge, a label alone may be a whole row.
  const bool may_have_footer =
      (origin_ == Origin::text || origin_ == Origin::sheet) && options_.missing != "";
  while (rows_.next(row)) {
    if (!is_data(row)) continue;
    if (may_have_footer && skip_footer(row)) return false;
    last_line_ = may_end_data(row) ? std::optional(row.line) : std::nullopt;
    if (row.joined && !std::exchange(has_joined_label_, true)) {
      warn(row.line, fmt::format("taking {} as one label, and others likewise; quotes make it sure",
                                 in_quotes(row.at(*row.joined))));
    }
    width_ = std::max(width_, row.width());
    if (!remove_columns(row, layout_.empty_columns))
      fail(row.line, "this row has a value in a column that is empty above");
    return true;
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

std::optional<double> Table::number(const Row& row, std::string_view cell) {
  return decimal_mark_ == '\0' ? number_of_unknown_style(row, cell)
                               : number_in(cell, decimal_mark_);
}

std::string Table::why_not(std::string_view what, std::size_t column, std::string_view cell,
                           std::optional<double> value) const {
  const std::string_view heading = layout_.header ? layout_.header->at(column) : "";
  std::string cause =
      fmt::format("expected {} in column {}, found {}", what,
                  origin_ == Origin::records ? in_quotes(heading) : std::to_string(column + 1),
                  cell.empty() ? "an empty cell" : in_quotes(cell));
  if (value && std::isfinite(*value))
    cause += fmt::format(", which is beyond the limit of {:g}", input_limit::magnitude);
  if (!value && is_number(cell))
    cause += fmt::format(", but other numbers have the decimal mark '{}'", decimal_mark_);
  return cause;
}

double Table::coordinate(const Row& row, std::size_t column) {
  const std::optional<double> value = number(row, row.at(column));
  if (value && std::abs(*value) <= input_limit::magnitude) return *value;
  fail(row.line, why_not("a coordinate", column, row.at(column), value));
}

double Table::cost(const Row& row, std::size_t column) {
  const std::string_view cell = row.at(column);
  if (cell == options_.missing) return forbidden;
  const std::optional<double> value = number(row, cell);
  if (value && (value == missing_cost_ || value == forbidden)) return forbidden;
  if (value && std::abs(*value) <= input_limit::magnitude) return *value;
  std::string cause = why_not("a cost", column, cell, value);
  if (value || !is_number(cell))
    cause += fmt::format("; to forbid an edge write inf, or give --missing={}", in_quotes(cell));
  fail(row.line, cause);
}

std::size_t Table::usual_width() const {
  if (layout_.named) {
    // The header may end in a separator, above a column that has no heading.
    const std::size_t width = layout_.header->width();
    const auto wider = std::ranges::count(layout_.sample, width + 1, &Row::width);
    return layout_.header->ends_empty && wider == std::ssize(layout_.sample) ? width + 1 : width;
  }
  const std::size_t first = layout_.sample[0].width();
  if (layout_.separator == ' ') return first;
  // The last cell may be a note that the first row leaves empty.
  const std::size_t last = layout_.width() - 1;
  const auto has_number = [&](const Row& row) { return is_number(row.at(last)); };
  if (has_text(layout_.sample, last) || std::ranges::none_of(layout_.sample, has_number))
    return last + 1;
  return layout_.header ? std::max(first, layout_.header->width()) : first;
}

void Table::check_width(const Row& row, std::size_t width) const {
  if (row.width() == width || (row.width() < width && layout_.separator != ' ')) return;
  fail(row.line,
       fmt::format("expected {} cells, found {}{}", width, row.width(),
                   row.width() > width ? "; a cell that holds the separator needs quotes" : ""));
}

std::string Table::place_of(std::int64_t line) const {
  if (origin_ == Origin::text || origin_ == Origin::sheet)
    return fmt::format("{}:{}", text_.file(), line);
  const std::int64_t item = origin_ == Origin::records ? line - 1 : line;
  return item == 0 ? text_.file() : fmt::format("{}: item {}", text_.file(), item);
}

void Table::fail(std::int64_t line, const std::string& cause) const {
  throw InputError(place_of(line), cause);
}

void Table::warn(std::int64_t line, const std::string& cause) {
  if (warnings_.size() < most_warnings)
    warnings_.push_back(fmt::format("{}: {}", place_of(line), cause));
}

}  // namespace subtour::table
