#include "core/rational.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <tuple>
#include <utility>

namespace subtour {
namespace {

TEST(Rational, AgreesWithGmpOnBothSidesOfOverflow) {
  std::mt19937_64 random(1);
  const auto fresh = [&] {
    const auto digits = static_cast<double>(random() >> (11 + random() % 53));
    return std::ldexp(random() % 2 == 0 ? digits : -digits, static_cast<int>(random() % 140) - 100);
  };
  for (int chain = 0; chain < 5000; ++chain) {
    Rational value;
    mpq_class expected;
    for (int step = 0; step < 6; ++step) {
      const double operand = random() % 2 == 0 ? fresh() : static_cast<double>(random() % 13) - 6;
      const Rational other(operand);
      ASSERT_EQ(value < other, expected < operand);
      const auto kind = random() % (operand == 0.0 ? 3 : 4);
      if (kind == 0)
        std::tie(value, expected) = std::pair(value + other, mpq_class(expected + operand));
      if (kind == 1)
        std::tie(value, expected) = std::pair(value - other, mpq_class(expected - operand));
      if (kind == 2)
        std::tie(value, expected) = std::pair(value * other, mpq_class(expected * operand));
      if (kind == 3)
        std::tie(value, expected) = std::pair(value / other, mpq_class(expected / operand));
      ASSERT_EQ(value.to_mpq().get_str(), expected.get_str());
    }
  }
}

TEST(Rational, RoundsDownWhateverTheSign) {
  for (const mpq_class& value : {mpq_class(1, 3), mpq_class(-1, 3), mpq_class(5, 4)}) {
    EXPECT_LE(mpq_class(round_down(value)), value);
    EXPECT_GT(mpq_class(std::nextafter(round_down(value), 9.0)), value);
  }
}

}  // namespace
}  // namespace subtour
