#include "io/table/plain_rows.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/input_error.h"
#include "io/table/column_choice.h"

namespace subtour::table {
namespace {

// A name may start with a mark too, but then it goes straight on.
bool is_comment(const Row& row) {
  const std::string_view first = row.at(0);
  const std::size_t after = first.find_first_not_of("#%/");
  return row.marked &&
         (row.width() < 2 || after == std::string_view::npos || is_blank(first[after]));
}

}  // namespace

PlainRows::PlainRows(Tokenizer& text) : text_(text), reader_(text) {
  char chosen = reader_.declared_separator();
  // The first that parts the top row and half of all, or else the one that parts most.
  double most = -1.0;
  for (const char separator : std::string_view(chosen == '\0' ? "\t;,| " : "")) {
    std::vector<Row> rows = reader_.head(separator);
    std::erase_if(rows, is_comment);
    const auto parted = std::ranges::count_if(rows, [](const Row& row) { return row.width() > 1; });
    double share = std::min(1.0 * parted / std::max<std::size_t>(rows.size(), 1), 0.5);
    if (!rows.empty() && rows[0].width() < 2) share /= 2;
    if (share <= most) continue;
    most = share;
    chosen = share > 0.0 ? separator : ',';
  }
  head_ = reader_.head(chosen);
  std::erase_if(head_, is_comment);
  reader_.rewind(chosen);
  if (chosen != ' ' && !head_.empty()) data_width_ = head_[0].width();
}

bool PlainRows::next(Row& row) {
  while (reader_.next(row)) {
    if (!is_comment(row)) return true;
    if (data_width_ > 1 && row.width() == data_width_ && row.line > head_[0].line && !warning_)
      warning_ =
          fmt::format("{}:{}: skipping this row as a comment; quote its first cell if it is none",
                      text_.file(), row.line);
  }
  return false;
}

std::optional<std::size_t> PlainRows::find_column(std::string_view word) const {
  const std::vector<std::size_t> found = find_columns(head_.empty() ? Row{} : head_[0], word);
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

std::size_t PlainRows::column(std::string_view word) const {
  if (const std::optional<std::size_t> found = find_column(word)) return *found;
  throw InputError(text_.file(), fmt::format("expected a table with the column '{}'", word));
}

std::string_view PlainRows::text(const Row& row, std::size_t column, std::string_view what) const {
  if (row.at(column).empty())
    fail(row, fmt::format("expected {} in column {}, found an empty cell", what, column + 1));
  return row.at(column);
}

std::int64_t PlainRows::whole(const Row& row, std::size_t column, std::int64_t least,
                              std::int64_t most, std::string_view what) const {
  const std::optional<std::int64_t> number = parse_integer(text(row, column, what));
  if (number && *number >= least && *number <= most) return *number;
  fail(row, fmt::format("expected {} from {} to {} in column {}, found {}", what, least, most,
                        column + 1, in_quotes(row.at(column))));
}

void PlainRows::fail(const Row& row, const std::string& cause) const {
  throw InputError(text_.file(), row.line, cause);
}

}  // namespace subtour::table
