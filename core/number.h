// What lets one algorithm run in floating point and in exact fractions.
#pragma once

#include <cmath>
#include <type_traits>

#include "core/ids.h"

namespace subtour {

template <class Number>
inline constexpr bool is_exact = !std::is_floating_point_v<Number>;

// The room that a comparison leaves for rounding: `tolerance`, or none in exact arithmetic.
template <class Number>
[[nodiscard]] constexpr Number leeway(double tolerance) {
  return is_exact<Number> ? Number(0) : Number(tolerance);
}

[[nodiscard]] inline double magnitude(double x) { return std::abs(x); }
[[nodiscard]] inline double to_double(double x) { return x; }

template <TypedId Id, class Number>
[[nodiscard]] IdVector<Id, double> approximately(const IdVector<Id, Number>& values) {
  IdVector<Id, double> doubles;
  doubles.reserve(values.size());
  for (const Number& value : values) doubles.push_back(to_double(value));
  return doubles;
}

}  // namespace subtour
