#include "io/formats/rows_text.h"

#include <algorithm>
#include <utility>

#include "io/table/read_table.h"

namespace subtour::formats {

void append_cell(std::string& text, std::string_view cell) {
  const auto is_plain = [](char c) { return is_digit(c) || c == '.' || c == '-'; };
  if (cell.empty() || (is_digit(cell.back()) && std::ranges::all_of(cell, is_plain))) {
    text += cell;
    return;
  }
  text += '"';
  for (const char c : cell) {
    if (c == '"') text += c;
    text += is_line_break(c) || c == '\0' ? ' ' : c;
  }
  text += '"';
}

LoadedInstance read_rows(const std::string& file, std::string text, table::Origin origin,
                         const ReadOptions& options) {
  Tokenizer rows(memory_source(file, std::move(text)));
  return table::read_table(rows, origin, options);
}

}  // namespace subtour::formats
