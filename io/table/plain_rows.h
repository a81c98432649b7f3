// The rows of a small, plain table, which may hold no number at all.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/rows.h"

namespace subtour::table {

class PlainRows {
 public:
  // The text must outlive it.
  explicit PlainRows(Tokenizer& text);

  // The first rows, which `next` gives too.
  [[nodiscard]] const std::vector<Row>& head() const { return head_; }
  // Skips comments. False at the end.
  bool next(Row& row);
  // Of the first comment that could have been data.
  [[nodiscard]] const std::optional<std::string>& warning() const { return warning_; }
  // The column that a heading or a number from 1 names in the first row.
  [[nodiscard]] std::optional<std::size_t> find_column(std::string_view word) const;
  // The same, or a failure.
  [[nodiscard]] std::size_t column(std::string_view word) const;

  // These fail unless the cell is `what`.
  [[nodiscard]] std::string_view text(const Row& row, std::size_t column,
                                      std::string_view what) const;
  [[nodiscard]] std::int64_t whole(const Row& row, std::size_t column, std::int64_t least,
                                   std::int64_t most, std::string_view what) const;
  [[noreturn]] void fail(const Row& row, const std::string& cause) const;

 private:
  Tokenizer& text_;
  RowReader reader_;
  std::vector<Row> head_;
  std::size_t data_width_ = 0;
  std::optional<std::string> warning_;
};

}  // namespace subtour::table
