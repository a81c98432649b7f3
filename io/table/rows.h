// Splits a text into rows of cells. Only the first lines, the head, are kept and can be read again.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "io/tokenizer.h"

namespace subtour::table {

// What the text was made from. All but `text` are parted by commas, with nothing but data in
// quotes.
enum class Origin : std::uint8_t {
  text,
  sheet,    // A line for each row of a sheet.
  records,  // A header, and then a line for each item of a list.
  lists,    // A line for each item, and no header.
};

struct Row {
  std::vector<std::string> cells;  // Trimmed and unquoted. The last is not empty.
  std::int64_t line = 0;
  bool marked = false;                // Starts like a comment.
  bool quoted = false;                // Has a cell in quotes.
  bool ends_empty = false;            // Separators follow its last cell.
  std::optional<std::size_t> joined;  // The cell that was made of several words.

  [[nodiscard]] std::size_t width() const { return cells.size(); }
  // Empty beyond the end of the row.
  [[nodiscard]] std::string_view at(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
};

// How many numbers stand on each side of a label: see io/table/spaced_labels.h.
struct LabelMargins {
  std::size_t before;
  std::size_t after;
  bool operator==(const LabelMargins&) const = default;
};

// Why a row beyond the limit is refused. In the head, such a row is cut off just past the limit.
[[nodiscard]] std::string too_many_cells();

class RowReader {
 public:
  // Reads the head. The word `missing`, if there is one, reads as "inf" where a cost may stand.
  explicit RowReader(Tokenizer& text, Origin origin = Origin::text, std::string missing = {});

  // The separator that Excel's "sep=" line names, or '\0'.
  [[nodiscard]] char declared_separator() const { return declared_separator_; }
  [[nodiscard]] bool head_is_all() const { return head_is_all_; }
  // The rows that lie in the head. The separator ' ' stands for any run of spaces and tabs.
  // With it, the head also shows whether labels hold spaces, here and in the rows that follow.
  [[nodiscard]] std::vector<Row> head(char separator);
  // Goes back to the first row. Requires that no row beyond the head has been read.
  void rewind(char separator);
  // Reads the next row that is not empty. False at the end.
  bool next(Row& row);

 private:
  bool next_line();
  bool take_quoted(std::size_t& at, std::string& cell, const Row& row);
  void split(Row& row);
  void replace_missing(Row& row) const;

  Tokenizer& text_;
  std::string missing_;
  std::vector<std::string> head_;
  std::int64_t lines_before_head_;
  bool head_is_all_ = false;
  char declared_separator_;
  char separator_ = ',';
  std::optional<LabelMargins> margins_;
  bool head_only_ = false;
  std::int64_t lines_read_ = 0;
  std::string line_;
};

}  // namespace subtour::table
