#include "io/table/angles.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <string>

#include "io/table/cells.h"
#include "io/text.h"

namespace subtour::table {
namespace {

constexpr std::size_t longest_cell = 120;

// In UTF-8, and then in the code pages of Windows.
constexpr std::array<std::string_view, 7> degree_signs = {"°",   "º",    "˚",   "度",
                                                          "deg", "\xB0", "\xBA"};
constexpr std::array<std::string_view, 9> second_signs = {"″",  "”",  "\"", "''",  "′′",
                                                          "’’", "秒", "´´", "\x94"};
constexpr std::array<std::string_view, 7> minute_signs = {"′", "’", "'", "´", "分", "\x92", "\xB4"};

bool take(std::string_view& text, std::span<const std::string_view> signs) {
  for (const std::string_view sign : signs) {
    if (!text.starts_with(sign)) continue;
    text.remove_prefix(sign.size());
    return true;
  }
  return false;
}

// Takes the sign after a number. Returns 0 for degrees, 1 for minutes and 2 for seconds.
std::optional<int> take_unit(std::string_view& text) {
  if (take(text, degree_signs)) return 0;
  if (take(text, second_signs)) return 2;
  if (take(text, minute_signs)) return 1;
  return std::nullopt;
}

// Degrees, and perhaps minutes and seconds, with no sign.
std::optional<Angle> sexagesimal(std::string_view text, bool has_compass) {
  Angle angle;
  bool has_fraction = false;
  int part = 0;
  for (double scale = 1.0; !text.empty(); ++part, scale *= 60.0) {
    std::string digits(text.substr(0, text.find_first_not_of("0123456789.,")));
    text = trimmed(text.substr(digits.size()));
    std::replace(digits.begin(), digits.end(), ',', '.');
    const std::optional<double> value = parse_number(digits);
    if (!value || digits.ends_with('.') || part == 3 || has_fraction || (part > 0 && *value > 60.0))
      return std::nullopt;
    has_fraction = digits.find('.') != std::string::npos;
    angle.degrees += *value / scale;
    const std::optional<int> unit = take_unit(text);
    if (unit.value_or(part) != part) return std::nullopt;
    angle.is_evident = angle.is_evident || unit.has_value();
    if (!unit && text.size() > 1 && (text[0] == ':' || (has_compass && text[0] == '-')))
      text.remove_prefix(1);
    text = trimmed(text);
  }
  if (part == 0) return std::nullopt;
  angle.is_evident = angle.is_evident || (has_compass && (has_fraction || part > 2));
  return angle;
}

// Without a unit or a compass letter, "1 2" is two coordinates and not one.
std::optional<Angle> coordinate_in(std::string_view cell) {
  if (cell.find(' ') == std::string_view::npos) return angle_in(cell);
  const std::optional<Angle> angle = angle_in(cell);
  return angle && (angle->is_evident || angle->compass != Compass::none) ? angle : std::nullopt;
}

std::optional<Position> split_position(std::string_view text) {
  for (const std::string_view mark : {";", "/", ", ", " ", ","}) {
    if (mark == "," && std::ranges::count(text, ',') > 1) break;
    for (auto at = text.find(mark); at != std::string_view::npos; at = text.find(mark, at + 1)) {
      const auto first = coordinate_in(trimmed(text.substr(0, at)));
      const auto second = first ? coordinate_in(trimmed(text.substr(at + mark.size()))) : first;
      if (!second) continue;
      const bool has_compass = first->compass != Compass::none;
      if (has_compass != (second->compass != Compass::none)) continue;
      if (has_compass && first->compass == second->compass) continue;
      const bool has_fraction = text.find('.') != std::string_view::npos ||
                                (first->degrees != std::trunc(first->degrees) &&
                                 second->degrees != std::trunc(second->degrees));
      return Position{.first = *first,
                      .second = *second,
                      .is_evident = has_compass || has_fraction || mark == ", " ||
                                    (first->is_evident && second->is_evident)};
    }
  }
  return std::nullopt;
}

// "POINT (1 2)" or "SRID=4326;POINT Z(1 2 3)", whose height is left out.
std::optional<Position> wkt_point(std::string_view cell) {
  if (cell.starts_with("SRID=")) cell.remove_prefix(cell.find(';') + 1);
  const std::size_t open = cell.find('(');
  if (open == std::string_view::npos) return std::nullopt;
  if (!is_one_of(key_of(cell.substr(0, open)), "POINT POINTZ POINTM POINTZM")) return std::nullopt;
  std::string_view rest = cell.substr(open + 1, cell.size() - open - 2);
  Position position{.is_wkt = true, .is_evident = true};
  for (Angle* const angle : {&position.first, &position.second}) {
    rest = trimmed(rest);
    const std::string_view word = rest.substr(0, rest.find(' '));
    const std::optional<double> value = parse_number(word);
    if (!value) return std::nullopt;
    angle->degrees = *value;
    rest.remove_prefix(word.size());
  }
  return position;
}

}  // namespace

std::optional<Angle> direction_in(std::string_view cell) {
  if (cell.empty() || cell.size() > 5 || !is_letter(cell[0])) return std::nullopt;
  const std::string word = upper_case(cell);
  if (word == "N" || word == "NORTH") return Angle{1.0, Compass::north_south};
  if (word == "S" || word == "SOUTH") return Angle{-1.0, Compass::north_south};
  if (word == "E" || word == "EAST") return Angle{1.0, Compass::east_west};
  if (word == "W" || word == "WEST") return Angle{-1.0, Compass::east_west};
  return std::nullopt;
}

std::optional<Angle> angle_in(std::string_view cell) {
  if (const std::optional<double> plain = parse_number(cell)) return Angle{.degrees = *plain};
  if (cell.empty() || cell.size() > longest_cell) return std::nullopt;
  const auto letters_from = [](auto first, auto last) {
    return static_cast<std::size_t>(std::find_if_not(first, last, is_letter) - first);
  };
  const std::size_t before = letters_from(cell.begin(), cell.end());
  const std::size_t after = letters_from(cell.rbegin(), cell.rend());
  const auto direction =
      direction_in(before > 0 ? cell.substr(0, before) : cell.substr(cell.size() - after));
  if (direction)
    cell = trimmed(before > 0 ? cell.substr(before) : cell.substr(0, cell.size() - after));
  constexpr std::array<std::string_view, 2> minus_signs = {"-", "\u2212"};
  const bool is_negative = take(cell, minus_signs);
  if (!is_negative && cell.starts_with('+')) cell.remove_prefix(1);
  std::optional<Angle> angle = sexagesimal(cell, direction.has_value());
  if (!angle || (is_negative && direction && direction->degrees > 0.0)) return std::nullopt;
  if (direction) angle->compass = direction->compass;
  if (is_negative || (direction && direction->degrees < 0.0)) angle->degrees = -angle->degrees;
  return angle;
}

std::optional<Position> position_in(std::string_view cell) {
  if (cell.size() < 3 || cell.size() > longest_cell) return std::nullopt;
  if (cell.back() == ')' && is_letter(cell[0])) return wkt_point(cell);
  const bool has_brackets =
      (cell[0] == '(' && cell.back() == ')') || (cell[0] == '[' && cell.back() == ']');
  std::optional<Position> position =
      split_position(has_brackets ? trimmed(cell.substr(1, cell.size() - 2)) : cell);
  if (position && has_brackets) position->is_evident = true;
  return position;
}

std::size_t numbers_in(std::string_view cell) {
  if (is_number(cell)) return 1;
  if (std::none_of(cell.begin(), cell.end(), is_digit)) return 0;
  if (const auto angle = angle_in(cell); angle && angle->is_evident) return 1;
  const std::optional<Position> position = position_in(cell);
  return position && position->is_evident ? 2 : 0;
}

}  // namespace subtour::table
