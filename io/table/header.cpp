#include "io/table/header.h"

#include <algorithm>
#include <bitset>
#include <unordered_map>

#include "io/code_page.h"
#include "io/encoding.h"
#include "io/table/cells.h"
#include "io/table/headings.h"
#include "io/text.h"
#include "io/unicode.h"

namespace subtour::table {
namespace {

const std::unordered_map<std::string, Role>& known_headings() {
  static const auto known = [] {
    std::unordered_map<std::string, Role> roles;
    for (auto [role, words] : headings) {
      while (!words.empty()) {
        const std::string_view word = words.substr(0, words.find(' '));
        roles.emplace(folded(word), role);
        words.remove_prefix(std::min(word.size() + 1, words.size()));
      }
    }
    return roles;
  }();
  return known;
}

Role role_of_word(const std::string& word) {
  const auto found = known_headings().find(word);
  return found == known_headings().end() ? Role::other : found->second;
}

bool is_on_globe(Role role) { return role == Role::latitude || role == Role::longitude; }

// Chinese, Japanese and Korean have no spaces around a word, and these have two characters each.
Role role_within(const std::string& word) {
  constexpr std::size_t bytes = 6;
  for (std::size_t at = 0; at + bytes <= word.size(); ++at) {
    if ((word[at] & 0xF0) != 0xE0) continue;
    if (const Role role = role_of_word(word.substr(at, bytes)); is_on_globe(role)) return role;
  }
  return Role::other;
}

Role role_in_utf8(std::string_view heading) {
  heading = heading.substr(0, std::min(heading.find_first_of("(["), heading.find("\uFF08")));
  if (heading.ends_with("\u00B0")) heading.remove_suffix(2);
  if (const Role whole = role_of_word(key_of(folded(heading))); whole != Role::other) return whole;
  const std::vector<std::string> words = words_of(heading);
  std::vector<Role> roles;
  for (const std::string& word : words) {
    const Role role = role_of_word(word);
    if ((is_on_globe(role) && word != "LONG") || role == Role::reverse_cost) return role;
    if (const Role within = role_within(word); within != Role::other) return within;
    if (!is_one_of(word, filler_words) && !is_one_of(word, unit_words)) roles.push_back(role);
  }
  if (roles.size() == 1 && roles[0] != Role::other) return roles[0];
  const Role last = words.empty() ? Role::other : role_of_word(words.back());
  return last == Role::name || last == Role::id || last == Role::longitude ? last : Role::other;
}

}  // namespace

Role role_of(std::string_view heading) {
  const bool is_plain = is_ascii(heading);
  if (heading.size() > 60 || (is_plain && std::none_of(heading.begin(), heading.end(), is_letter)))
    return Role::other;
  if (is_plain || is_utf8(heading)) return role_in_utf8(heading);
  for (const char* code_page : {"CP1252", "CP1251", "CP932", "CP936"}) {
    const std::optional<std::string> text = to_utf8(std::string(heading), code_page);
    if (const Role role = role_in_utf8(text.value_or("")); role != Role::other) return role;
  }
  return Role::other;
}

bool names_columns(const Row& row) {
  if (row.width() < 2) return false;
  std::bitset<headings.size() + 1> seen;
  for (const std::string& cell : row.cells) seen.set(static_cast<std::size_t>(role_of(cell)));
  const auto has = [&](auto... roles) { return (seen[static_cast<std::size_t>(roles)] && ...); };
  return has(Role::x, Role::y) || has(Role::latitude, Role::longitude) ||
         has(Role::from, Role::to) || has(Role::x1, Role::y1, Role::x2, Role::y2) ||
         has(Role::x0, Role::y0, Role::x1, Role::y1);
}

std::vector<std::string> words_of(std::string_view heading) {
  const auto is_in_word = [](char c) { return is_letter(c) || is_digit(c) || (c & 0x80) != 0; };
  std::vector<std::string> words;
  char previous = ' ';
  for (const char c : heading) {
    if (is_in_word(c)) {
      const bool hump = previous >= 'a' && previous <= 'z' && c >= 'A' && c <= 'Z';
      if (hump || !is_in_word(previous)) words.emplace_back();
      words.back() += c;
    }
    previous = c;
  }
  for (std::string& word : words) word = folded(word);
  return words;
}

std::string unit_of(std::string_view heading) {
  const std::vector<std::string> words = words_of(heading);
  return !words.empty() && is_one_of(words.back(), unit_words) ? words.back() : "";
}

bool is_units_row(const Row& row) {
  const auto is_unit = [](const std::string& cell) {
    return is_one_of(key_of(cell), unit_words) || cell == "\u00B0" || cell.starts_with('[') ||
           cell.starts_with('(');
  };
  const auto has_digit = [](const std::string& cell) {
    return std::any_of(cell.begin(), cell.end(), is_digit);
  };
  const auto is_filler = [](const std::string& cell) { return key_of(cell).empty(); };
  if (std::all_of(row.cells.begin(), row.cells.end(), is_filler)) return true;
  return std::none_of(row.cells.begin(), row.cells.end(), has_digit) &&
         std::any_of(row.cells.begin(), row.cells.end(), is_unit);
}

}  // namespace subtour::table
