// Words for cities, choices and numbers.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <subtour/subtour.h>

#include "tests/api/examples.h"

namespace subtour::api {
namespace {

TEST(Names, ACityIsANumberOrALabel) {
  const Problem problem = box().with_names("box", {"A", "B", "B", "1"});
  EXPECT_EQ(problem.name(), "box");
  EXPECT_EQ(problem.label(3), "1");
  EXPECT_THAT(find_city(problem, "A"), testing::FieldsAre(0, ""));
  EXPECT_THAT(find_city(problem, "3"), testing::FieldsAre(2, ""));
  EXPECT_THAT(find_city(problem, "1", "start"),
              testing::FieldsAre(0, testing::StartsWith("start 1 means city 1")));
  expect_refusal("city: cities 2 and 3", [&] { (void)find_city(problem, "B"); });
  expect_refusal("from 1 to 4, found '5'", [] { (void)find_city(box(), "5"); });
  expect_refusal("1 labels", [] { (void)box().with_names("", {"A"}); });
  expect_refusal("UTF-8", [] { (void)box().with_names("", {"A", "\xFF", "C", "D"}); });
}

TEST(Names, ChoicesAndResultsHaveWords) {
  for (const auto& [word, relaxation] : relaxation_names()) EXPECT_EQ(name_of(relaxation), word);
  EXPECT_EQ(name_of(Relaxation::two_factor), "two-factor");
  EXPECT_EQ(name_of(Status::cancelled), "interrupted");
  EXPECT_EQ(name_of(Shape()), "closed");
  EXPECT_EQ(name_of(paths_between(0, 4)), "open from 1 to 5");
  EXPECT_EQ(metric_named("Ceil_2d"), Metric::ceiling);
  EXPECT_EQ(metric_named("EXPLICIT"), std::nullopt);
  EXPECT_EQ(rule_broken_by([] { (void)paths_between(2, 2); }), Rule::ends_differ);
}

TEST(Names, LowerBoundsRoundUpOnlyOverNoise) {
  const std::vector<std::pair<double, std::string>> cases = {{0.0, "0"},
                                                             {697.0 - 1e-11, "697"},
                                                             {697.0 - 1e-8, "696.999999"},
                                                             {2.0 / 3.0, "0.6666666"},
                                                             {-1.0 / 3.0, "-0.3333334"},
                                                             {1.0 - 1e-9, "0.9999999"},
                                                             {-187.0 - 1e-11, "-187"},
                                                             {3081191.0 / 12.0, "256765.916666"}};
  for (const auto& [bound, text] : cases) EXPECT_EQ(format_lower_bound(bound), text);
}

TEST(Names, CostsShowSixDecimalsOrSevenDigits) {
  const std::vector<std::pair<double, std::string>> cases = {{-0.0, "0"},
                                                             {3200.0, "3200"},
                                                             {-186.9999999999, "-187"},
                                                             {3081191.0 / 12.0, "256765.916667"},
                                                             {261336356399.0, "261336356399"},
                                                             {1.23456789e-5, "0.00001234568"}};
  for (const auto& [cost, text] : cases) EXPECT_EQ(format_cost(cost), text);
}

TEST(Names, AGapIsAShareOfTheLength) {
  EXPECT_EQ(gap_of(0.0, 0.0), 0.0);
  EXPECT_EQ(gap_of(0.0, -1.0), std::nullopt);
  EXPECT_EQ(gap_of(-2.0, -3.0), 0.5);
}

}  // namespace
}  // namespace subtour::api
