#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#ifndef __cpp_lib_to_chars
#include <cerrno>
#include <clocale>
#include <cstdlib>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif
#endif

#include "io/encoding.h"

namespace subtour {
namespace {

std::string_view without_plus(std::string_view text) {
  return text.starts_with('+') && !text.starts_with("+-") ? text.substr(1) : text;
}

template <class Number>
std::optional<Number> parse_all(std::string_view text) {
  Number value{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return value;
}

}  // namespace

bool is_ascii(std::string_view text) {
  return std::none_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; });
}

std::string in_words(const std::vector<std::string>& items, std::string_view conjunction) {
  constexpr std::size_t most_named = 8;
  std::string text;
  for (std::size_t at = 0; at < items.size(); ++at) {
    if (at == most_named) return fmt::format("{} {} {} more", text, conjunction, items.size() - at);
    if (at > 0) text += at + 1 < items.size() ? ", " : fmt::format(" {} ", conjunction);
    text += items[at];
  }
  return text;
}

std::string upper_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
  }
  return result;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 40;
  return fmt::format("'{}{}'", printable(text.substr(0, longest)),
                     text.size() > longest ? "..." : "");
}

#ifdef __cpp_lib_to_chars
std::optional<double> parse_number(std::string_view text) {
  return parse_all<double>(without_plus(text));
}
#else
// libc++ has no from_chars for doubles. strtod takes more: leading space, and hexadecimal numbers.
std::optional<double> parse_number(std::string_view text) {
  if (text.empty() || is_space(text[0]) || text.find_first_of("xX") != text.npos) return {};
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::string terminated(text);
  char* stop = nullptr;
  errno = 0;
  const double value = strtod_l(terminated.c_str(), &stop, plain);
  const bool is_out_of_range = errno == ERANGE && (value == 0.0 || std::isinf(value));
  if (is_out_of_range || stop != terminated.c_str() + terminated.size()) return std::nullopt;
  return value;
}
#endif

std::optional<std::int64_t> parse_integer(std::string_view text) {
  if (const auto plain = parse_all<std::int64_t>(without_plus(text))) return plain;
  const std::optional<double> value = parse_number(text);
  if (!value || *value != std::trunc(*value) || std::abs(*value) > 0x1p53) return std::nullopt;
  return static_cast<std::int64_t>(*value);
}

}  // namespace subtour
