// Small problems, and checks of refusals, for the tests of the installed headers.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <subtour/subtour.h>

#include <functional>
#include <optional>
#include <stdexcept>
#include <vector>

#include "core/hash.h"

namespace subtour::api {

inline std::vector<Point> rectangle() { return {{0, 0}, {3, 0}, {3, 4}, {0, 4}}; }

inline Problem box() { return Problem::from_points(rectangle()); }

inline Problem scattered(std::uint64_t count) {
  std::vector<Point> points;
  for (std::uint64_t city = 0; city < count; ++city) {
    points.push_back({random_fraction(2 * city), random_fraction(2 * city + 1)});
  }
  return Problem::from_points(points);
}

inline void expect_refusal(const char* cause, const std::function<void()>& call) {
  EXPECT_THAT(call, testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(cause)));
}

inline std::optional<Rule> rule_broken_by(const std::function<void()>& call) {
  try {
    call();
  } catch (const ArgumentError& error) {
    return error.rule();
  }
  return std::nullopt;
}

}  // namespace subtour::api
