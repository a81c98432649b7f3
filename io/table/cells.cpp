#include "io/table/cells.h"

#include <algorithm>
#include <array>
#include <utility>

#include "io/text.h"

namespace subtour::table {
namespace {

// No-break space, narrow no-break space, zero-width space, and a stray byte-order mark.
constexpr std::array<std::string_view, 4> wide_spaces = {"\u00A0", "\u202F", "\u200B", "\uFEFF"};

// Replaces the typographic signs that numbers are written with. Empty if there is any other.
std::string in_ascii(std::string_view cell) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> signs = {
      {{"\u2212", "-"},
       {"\u00A0", " "},
       {"\u202F", " "},
       {"\u2009", " "},
       {"\u2019", "'"},
       {"\u221E", "inf"},
       {"\uFF0E", "."},
       {"\uFF0D", "-"},
       {"\xA0", " "}}};
  std::string text;
  while (!cell.empty()) {
    if ((cell[0] & 0x80) == 0) {
      text += cell[0];
      cell.remove_prefix(1);
      continue;
    }
    const auto* const sign = std::find_if(signs.begin(), signs.end(), [&](const auto& pair) {
      return cell[0] == pair.first[0] && cell.starts_with(pair.first);
    });
    if (sign != signs.end()) {
      text += sign->second;
      cell.remove_prefix(sign->first.size());
    } else if (cell.substr(0, 3) >= "\uFF10" && cell.substr(0, 3) <= "\uFF19" && cell.size() >= 3) {
      text += static_cast<char>('0' + (cell[2] & 0x0F));
      cell.remove_prefix(3);
    } else {
      return {};
    }
  }
  return text;
}

// Whether `whole` is one to three digits and then groups of three, all parted by the same mark.
bool is_grouped(std::string_view whole, std::size_t first_mark) {
  if (first_mark == 0 || first_mark > 3 || whole[0] == '0') return false;
  for (std::size_t at = first_mark; at < whole.size(); at += 4) {
    const std::string_view group = whole.substr(at + 1, 3);
    if (whole[at] != whole[first_mark] || group.size() != 3) return false;
    if (!std::all_of(group.begin(), group.end(), is_digit)) return false;
  }
  return true;
}

}  // namespace

std::string_view trimmed(std::string_view cell) {
  const auto is_padding = [](char c) { return is_space(c) || c == '\0'; };
  for (std::size_t before = 0; before != cell.size();) {
    before = cell.size();
    while (!cell.empty() && is_padding(cell.front())) cell.remove_prefix(1);
    while (!cell.empty() && is_padding(cell.back())) cell.remove_suffix(1);
    if (cell.empty() || ((cell.front() | cell.back()) & 0x80) == 0) break;
    for (const std::string_view space : wide_spaces) {
      if (cell.starts_with(space)) cell.remove_prefix(space.size());
      if (cell.ends_with(space)) cell.remove_suffix(space.size());
    }
  }
  return cell;
}

std::optional<double> number_in(std::string_view cell, char decimal_mark) {
  if (decimal_mark == '.' || cell.find('.') == std::string_view::npos) {
    if (const auto plain = parse_number(cell)) return plain;
  }
  if (cell.empty() || is_letter(cell[0])) return std::nullopt;
  std::string text = is_ascii(cell) ? std::string(cell) : in_ascii(cell);
  if (text.empty()) return std::nullopt;
  const std::size_t start = text[0] == '-' || text[0] == '+' ? 1 : 0;
  const std::size_t point = std::min(text.find(decimal_mark), text.size());
  if (point < text.size()) text[point] = '.';
  const std::string_view whole = std::string_view(text).substr(start, point - start);
  if (const std::size_t mark = whole.find_first_of(".,' "); mark != std::string_view::npos) {
    if (!is_grouped(whole, mark)) return std::nullopt;
    const char group_mark = whole[mark];
    const auto end = text.begin() + static_cast<std::ptrdiff_t>(point);
    text.erase(std::remove(text.begin(), end, group_mark), end);
  }
  return parse_number(text);
}

bool is_number(std::string_view cell) { return number_in(cell, '.') || number_in(cell, ','); }

bool is_placeholder(std::string_view cell) {
  return cell.empty() ||
         (!is_digit(cell[0]) &&
          is_one_of(upper_case(cell), "- -- \u2013 \u2014 NA N/A #N/A NAN NULL NONE X \u00D7 *"));
}

std::string key_of(std::string_view cell) {
  std::string key = upper_case(cell);
  std::erase_if(key, [](char c) { return !is_letter(c) && !is_digit(c) && (c & 0x80) == 0; });
  return key;
}

bool is_one_of(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    const std::size_t end = std::min(words.find(' '), words.size());
    if (words.substr(0, end) == word) return true;
    words.remove_prefix(std::min(end + 1, words.size()));
  }
  return false;
}

}  // namespace subtour::table
