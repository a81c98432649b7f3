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
  // Fails if the text has no row of data, unless it has a header and the options have a reader.
  Table(Tokenizer& text, Origin origin, const ReadOptions& options);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const ReadOptions& options() const { return options_; }
  // Says that so many entries of a matrix follow, which may repeat.
  void expect_costs(std::int64_t count) { text_.expect_costs(count); }
  // Reads the next row of data. False at the end.
  bool next(Row& row);

  // Finds the decimal mark from these columns of the sample. With `are_degrees`, no number has
  // thousands.
  void choose_decimal_mark(std::span<const std::size_t> columns, bool are_degrees);
  // The finite number in a cell, or a failure.
  double coordinate(const Row& row, std::size_t column);
  // The same, or `forbidden` for infinity and for the mark of a missing edge.
  double cost(const Row& row, std::size_t column);

  // The number of cells that a row of points or edges has.
  [[nodiscard]] std::size_t usual_width() const;
  // Fails unless the row's cells can be told apart, in a table of `width` columns.
  void check_width(const Row& row, std::size_t width) const;

  [[noreturn]] void fail(std::int64_t line, const std::string& cause) const;
  void warn(std::int64_t line, const std::string& cause);
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void require_data();
  bool is_data(const Row& row);
  // Reads to the end if `first` starts a footer.
  bool skip_footer(const Row& first);
  std::optional<double> number(const Row& row, std::string_view cell);
  std::optional<double> number_of_unknown_style(const Row& row, std::string_view cell);
  [[nodiscard]] std::string why_not(std::string_view what, std::size_t column,
                                    std::string_view cell, std::optional<double> value) const;
  // Such as "stops.csv:7" or "stops.json: item 6".
  [[nodiscard]] std::string place_of(std::int64_t line) const;

  Tokenizer& text_;
  Origin origin_;
  const ReadOptions& options_;
  std::optional<double> missing_cost_;
  RowReader rows_;
  Layout layout_;
  std::size_t width_;                      // Of the widest row so far, with its empty columns.
  std::optional<std::int64_t> last_line_;  // Of the data so far, if a footer may follow it.
  bool has_marked_data_ = false;
  bool has_joined_label_ = false;
  char decimal_mark_ = '\0';  // Until a number shows it.
  std::vector<std::string> warnings_;
};

}  // namespace subtour::table
