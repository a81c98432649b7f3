// Numbers read the same with every standard library.
#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "io/text.h"

namespace subtour {
namespace {

TEST(ParseNumber, TakesDecimalSpellingsAndRoundsToNearest) {
  EXPECT_EQ(parse_number("+1.5"), 1.5);
  EXPECT_EQ(parse_number("-.5E+1"), -5.0);
  EXPECT_EQ(parse_number("7."), 7.0);
  EXPECT_EQ(parse_number("0e999"), 0.0);
  EXPECT_EQ(parse_number("9007199254740993.0000001"), 0x1p53 + 2);
  EXPECT_EQ(parse_number("5e-324"), std::numeric_limits<double>::denorm_min());
  EXPECT_EQ(parse_number("-Infinity"), -std::numeric_limits<double>::infinity());
  EXPECT_TRUE(std::isnan(parse_number("NaN").value_or(0.0)));
  EXPECT_EQ(parse_number(std::string_view("1234").substr(0, 2)), 12.0);
}

TEST(ParseNumber, RefusesAnythingElse) {
  for (const char* text :
       {"", " 1", "1 ", "+", "++1", "+-1", ".", "1e", "1,5", "0x10", "1e999", "1e-999"}) {
    EXPECT_EQ(parse_number(text), std::nullopt) << text;
  }
}

}  // namespace
}  // namespace subtour
