#include "io/table/rows.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/input_error.h"
#include "io/limits.h"
#include "io/table/cells.h"
#include "io/table/spaced_labels.h"

namespace subtour::table {
namespace {

bool starts_like_comment(std::string_view line) {
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//") ||
         line.starts_with("```");
}

// The rule under the header of a Markdown or SQL table.
bool is_rule(std::string_view line) {
  return line.find_first_not_of("-=+|: \t") == std::string_view::npos &&
         (line.find("---") != std::string_view::npos || line.find("===") != std::string_view::npos);
}

}  // namespace

std::string too_many_cells() {
  return fmt::format("the limit for a row is {} cells, and for a matrix {} cities",
                     input_limit::row_cells, input_limit::matrix_cities);
}

RowReader::RowReader(Tokenizer& text, Origin origin, std::string missing)
    : text_(text),
      missing_(std::move(missing)),
      lines_before_head_(text.line() - 1),
      declared_separator_(origin == Origin::text ? '\0' : ',') {
  constexpr std::size_t most_lines = 500;
  constexpr std::size_t enough_bytes = 1 << 19;
  constexpr std::size_t most_bytes = 4 << 20;
  constexpr int fewest_long_lines = 5;
  std::size_t bytes = 0;
  int long_lines = 0;
  while (head_.size() < most_lines && (bytes < enough_bytes || long_lines < fewest_long_lines)) {
    head_is_all_ = !text_.take_line(line_);
    if (head_is_all_) break;
    bytes += line_.size();
    if (line_.size() > enough_bytes / most_lines) ++long_lines;
    std::string start = upper_case(line_.substr(0, 8));
    std::erase(start, '"');
    if (declared_separator_ == '\0' && start.starts_with("SEP=") && start.size() > 4) {
      declared_separator_ = start[4];
      line_.clear();
    }
    head_.push_back(line_);
    if (bytes > most_bytes && head_.size() > 1) break;
  }
}

std::vector<Row> RowReader::head(char separator) {
  rewind(separator);
  head_only_ = true;
  if (separator == ' ') margins_.reset();
  std::vector<Row> rows;
  for (Row row; next(row);) rows.push_back(row);
  if (separator != ' ') return rows;
  margins_ = find_label_margins(rows);
  for (Row& row : rows) {
    if (margins_) join_label(row, *margins_);
  }
  return rows;
}

void RowReader::rewind(char separator) {
  separator_ = separator;
  head_only_ = false;
  lines_read_ = 0;
}

bool RowReader::next(Row& row) {
  while (next_line()) {
    if (is_rule(line_)) continue;
    row.line = lines_before_head_ + lines_read_;
    row.marked = starts_like_comment(trimmed(line_));
    row.quoted = false;
    row.joined.reset();
    split(row);
    if (!missing_.empty()) replace_missing(row);
    if (margins_ && separator_ == ' ') join_label(row, *margins_);
    if (!row.cells.empty()) return true;
  }
  return false;
}

bool RowReader::next_line() {
  if (lines_read_ < std::ssize(head_)) {
    line_ = head_[lines_read_];
  } else if (head_only_ || !text_.take_line(line_)) {
    return false;
  }
  ++lines_read_;
  return true;
}

// Moves from an opening quote to just past the closing one. False if the head ends first.
bool RowReader::take_quoted(std::size_t& at, std::string& cell, const Row& row) {
  for (++at;;) {
    if (at == line_.size()) {
      if (row.marked) return true;
      if (std::ssize(cell) > input_limit::row_bytes || !next_line()) {
        if (head_only_) return false;
        throw InputError(text_.file(), row.line, "a quote opens here and never closes");
      }
      cell += '\n';
      at = 0;
    } else if (line_.compare(at, 2, "\"\"") == 0) {
      cell += '"';
      at += 2;
    } else if (line_[at] == '"') {
      ++at;
      if (head_only_ || cell.find('\n') == std::string::npos) return true;
      // Two stray quotes must not swallow the rows between them.
      const std::size_t after = line_.find_first_not_of(' ', at);
      if (after == std::string::npos || line_[after] == separator_ ||
          (separator_ == ' ' && is_blank(line_[at])))
        return true;
      throw InputError(text_.file(), row.line,
                       fmt::format("a quote opens here and closes inside a cell on line {}",
                                   lines_before_head_ + lines_read_));
    } else {
      cell += line_[at++];
    }
  }
}

void RowReader::split(Row& row) {
  const bool by_space = separator_ == ' ';
  const auto parts = [&](char c) { return by_space ? is_blank(c) : c == separator_; };
  row.cells.clear();
  for (std::size_t at = 0; at < line_.size(); ++at) {
    if (std::ssize(row.cells) > input_limit::row_cells) {
      if (head_only_) break;  // The separator may be the wrong one.
      throw InputError(text_.file(), row.line, too_many_cells());
    }
    while (at < line_.size() && is_blank(line_[at]) && (by_space || !parts(line_[at]))) ++at;
    std::string cell;
    const bool quoted = at < line_.size() && line_[at] == '"';
    if (quoted && !take_quoted(at, cell, row)) {
      row.cells.clear();
      return;
    }
    row.quoted = row.quoted || quoted;
    const std::size_t start = at;
    while (at < line_.size() && !parts(line_[at])) ++at;
    const std::string_view rest = std::string_view(line_).substr(start, at - start);
    if (quoted) {
      cell += rest;
      row.cells.emplace_back(trimmed(cell));
    } else if (by_space && !row.cells.empty() && rest.size() > 2 &&
               (rest[0] == '(' || rest[0] == '[') && !is_digit(rest[1]) && rest[1] != '-') {
      row.cells.back() += rest;  // A unit, as in "x (m)".
    } else {
      row.cells.emplace_back(trimmed(rest));
    }
  }
  row.ends_empty = !row.cells.empty() && (row.cells.back().empty() || line_.ends_with(separator_));
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
}

void RowReader::replace_missing(Row& row) const {
  if (std::ranges::find(row.cells, missing_) == row.cells.end()) return;
  // Among words, it is a heading or the corner of a header.
  if (std::ranges::none_of(row.cells, is_number) &&
      2 * std::ranges::count(row.cells, missing_) <= std::ssize(row.cells) && row.width() != 3)
    return;
  std::ranges::replace(row.cells, missing_, "inf");
}

}  // namespace subtour::table
