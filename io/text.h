// Words and numbers in text, independent of the locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace subtour {

[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
[[nodiscard]] constexpr bool is_line_break(char c) { return c == '\n' || c == '\r'; }
// Space within a line. Ctrl-Z ends files that come from DOS.
[[nodiscard]] constexpr bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\x1A';
}
[[nodiscard]] constexpr bool is_space(char c) { return is_blank(c) || is_line_break(c); }
// Of a byte of UTF-8.
[[nodiscard]] constexpr bool starts_character(char c) {
  return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U;
}

[[nodiscard]] bool is_ascii(std::string_view text);
[[nodiscard]] std::string upper_case(std::string_view text);

// The text in quotes, fit for a message: printable, and shortened if long.
[[nodiscard]] std::string in_quotes(std::string_view text);

// "a", "a and b", "a, b and c". Of a long list, only the first are named.
[[nodiscard]] std::string in_words(const std::vector<std::string>& items,
                                   std::string_view conjunction = "and");

// The whole of `text` as a decimal number, with an optional sign and exponent. It may be infinite
// or not a number, if `text` spells that.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

// The whole of `text` as an integer. Any spelling of a whole number will do, such as 1.2e+01.
[[nodiscard]] std::optional<std::int64_t> parse_integer(std::string_view text);

}  // namespace subtour
