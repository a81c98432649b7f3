// Numbers and words as the library's messages and pictures spell them, whatever the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace subtour::api {

// Six decimals, or as many as give seven significant digits, without trailing zeros.
[[nodiscard]] std::string format_cost(double cost);
// The same, but rounded down where rounding up would hide more than floating-point noise.
[[nodiscard]] std::string format_lower_bound(double bound);

// The whole of `text` as a decimal number, with an optional sign and exponent. It may be infinite
// or not a number, if `text` spells that.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

// Valid UTF-8 without control characters, which is safe to show on a terminal.
[[nodiscard]] std::string printable(std::string_view text);
// The same in quotes, and shortened if long.
[[nodiscard]] std::string in_quotes(std::string_view text);

}  // namespace subtour::api
