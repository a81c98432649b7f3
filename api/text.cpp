#include "io/text.h"

#include <fmt/format.h>
#include <subtour/text.h>

#include <algorithm>
#include <cmath>

#include "io/encoding.h"

namespace subtour::api {
namespace {

// Requires a finite cost other than zero.
int decimals_for(double cost) {
  const int leading_place = static_cast<int>(std::floor(std::log10(std::abs(cost))));
  return std::max(6, 6 - leading_place);
}

std::string format_decimals(double number, int decimals) {
  std::string text = fmt::format("{:.{}f}", number, decimals);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

}  // namespace

std::string format_cost(double cost) {
  if (!std::isfinite(cost)) return fmt::format("{}", cost);
  return cost == 0.0 ? "0" : format_decimals(cost, decimals_for(cost));
}

std::string format_lower_bound(double bound) {
  constexpr double noise = 1e-12;  // Relative. What rounding in the duals may take off a bound.
  const double nearest = parse_number(format_cost(bound)).value_or(bound);
  if (!std::isfinite(bound) || nearest - bound <= noise * std::abs(bound)) {
    return format_cost(bound);
  }
  const int decimals = decimals_for(bound);
  return format_decimals(nearest - std::pow(10.0, -decimals), decimals);
}

std::optional<double> parse_number(std::string_view text) { return subtour::parse_number(text); }

std::string printable(std::string_view text) { return subtour::printable(text); }

std::string in_quotes(std::string_view text) { return subtour::in_quotes(text); }

}  // namespace subtour::api
