#include "io/table/column_choice.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/input_error.h"
#include "io/table/cells.h"
#include "io/text.h"
#include "io/unicode.h"

namespace subtour::table {
namespace {

constexpr std::array<std::pair<std::string_view, Role>, 9> roles = {{{"X", Role::x},
                                                                     {"Y", Role::y},
                                                                     {"Z", Role::z},
                                                                     {"LAT", Role::latitude},
                                                                     {"LON", Role::longitude},
                                                                     {"NAME", Role::name},
                                                                     {"FROM", Role::from},
                                                                     {"TO", Role::to},
                                                                     {"COST", Role::cost}}};

[[noreturn]] void fail(const std::string& cause) { throw OptionError("--columns: " + cause); }

bool has_any(const ColumnChoices& choices, std::string_view names) {
  return std::ranges::any_of(
      choices, [&](const auto& choice) { return is_one_of(upper_case(choice.first), names); });
}

}  // namespace

ColumnChoices parse_column_choices(std::string_view text) {
  ColumnChoices choices;
  do {
    const std::string_view piece = text.substr(0, text.find(','));
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
    if (const std::size_t sign = piece.find('='); sign != std::string_view::npos) {
      choices.emplace_back(trimmed(piece.substr(0, sign)), piece.substr(sign + 1));
    } else if (choices.empty()) {
      fail("expected ROLE=COLUMN, such as x=east,y=3, found " + in_quotes(piece));
    } else {
      choices.back().second.append(",").append(piece);
    }
  } while (!text.empty());
  for (auto& choice : choices) choice.second = std::string(trimmed(choice.second));
  return choices;
}

void check_column_choices(const ColumnChoices& choices) {
  std::vector<Role> seen;
  for (const auto& [name, column] : choices) {
    const std::optional<Role> role = role_named(name);
    if (!role)
      fail("expected the role x, y, z, lat, lon, name, from, to or cost, found " + in_quotes(name));
    if (std::ranges::find(seen, *role) != seen.end()) fail(name + " is given twice");
    if (column.empty()) fail(name + " needs a heading, or a number from 1");
    seen.push_back(*role);
  }
  if (has_any(choices, "X Y Z") && has_any(choices, "LAT LON"))
    fail("give either x and y, or lat and lon");
  if (has_any(choices, "X Y Z LAT LON NAME") && has_any(choices, "FROM TO COST"))
    fail("give either the columns of points, or from, to and cost");
}

std::optional<Role> role_named(std::string_view name) {
  for (const auto& [known, role] : roles) {
    if (known == upper_case(name)) return role;
  }
  return std::nullopt;
}

std::optional<Format> format_of(const ColumnChoices& choices) {
  if (has_any(choices, "X Y Z LAT LON")) return Format::points;
  if (has_any(choices, "FROM TO COST")) return Format::edges;
  return std::nullopt;
}

bool is_heading(std::string_view column) {
  return column.size() > 6 || column.starts_with('0') || !std::ranges::all_of(column, is_digit);
}

std::vector<std::size_t> find_columns(const Row& header, std::string_view column) {
  if (!is_heading(column)) return {static_cast<std::size_t>(parse_integer(column).value_or(1) - 1)};
  const std::string key = key_of(folded(column));
  std::vector<std::size_t> exact;
  std::vector<std::size_t> alike;
  for (std::size_t at = 0; at < header.width(); ++at) {
    if (header.at(at) == column) exact.push_back(at);
    if (!key.empty() && key_of(folded(header.at(at))) == key) alike.push_back(at);
  }
  return exact.empty() ? alike : exact;
}

}  // namespace subtour::table
