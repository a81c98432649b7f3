// What a single cell of a table says.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace subtour::table {

// Without outer space, be it no-break space or NUL padding.
[[nodiscard]] std::string_view trimmed(std::string_view cell);

// The number in `cell`, given the decimal mark. The other one of '.' and ',', a space or an
// apostrophe may part the thousands. May be infinite or not a number, if the cell spells that.
[[nodiscard]] std::optional<double> number_in(std::string_view cell, char decimal_mark);

// Whether the cell is a number with either decimal mark.
[[nodiscard]] bool is_number(std::string_view cell);

// Whether the cell is empty, or what people write for no value: "-", "X", "NA" and the like.
[[nodiscard]] bool is_placeholder(std::string_view cell);

// The cell in upper case, without ASCII characters other than letters and digits.
[[nodiscard]] std::string key_of(std::string_view cell);

// Whether `word` is among the `words`, which spaces part.
[[nodiscard]] bool is_one_of(std::string_view word, std::string_view words);

}  // namespace subtour::table
