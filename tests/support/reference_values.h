// Comparisons with the known values of the public instances.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <optional>

#include "tests/support/shared_files.h"

namespace subtour {

// Instrumented code is many times slower, so it gets the smaller instances only.
[[nodiscard]] constexpr std::int32_t test_size(std::int32_t cities) {
#ifdef SUBTOUR_SANITIZE
  return cities / 10;
#else
  return cities;
#endif
}

// Known values have six decimals, or floating-point noise in their last digits.
inline void expect_reference_value(std::optional<double> value, double expected) {
  ASSERT_TRUE(value.has_value());
  EXPECT_NEAR(*value, expected, std::max(6e-7, 1e-10 * expected));
}

}  // namespace subtour
