// The rows of data of a table, one at a time, and the numbers in them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/table/layout.h"

namespace subtour::table {

class Table {
 public:
  // Fails if the text has no row of data.
  Table(Tokenizer& text, std::optional<Format> format);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  // Reads the next row of data. False at the end.
  bool next(Row& row);

  // Finds the decimal mark from these columns of the sample. With `are_degrees`, no number has
  // thousands.
  void choose_decimal_mark(std::span<const std::size_t> columns, bool are_degrees);
  // The number in a cell, or a failure that expects `what`. Only positive infinity can be allowed.
  double number(const Row& row, std::size_t column, std::string_view what,
                bool allow_infinity = false);

  // Fails unless the row's cells can be told apart, in a table of `width` columns.
  void check_width(const Row& row, std::size_t width) const;

  [[noreturn]] void fail(std::int64_t line, const std::string& cause) const;
  void warn(std::int64_t line, const std::string& cause);
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::optional<double> number_of_unknown_style(const Row& row, std::string_view cell);

  std::string file_;
  RowReader rows_;
  Layout layout_;
  char decimal_mark_ = '\0';  // Until a number shows it.
  std::vector<std::string> warnings_;
};

}  // namespace subtour::table
