#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <subtour/subtour.h>

#include <vector>

#include "tests/api/examples.h"

namespace subtour::api {
namespace {

TEST(LibraryMatching, TakesOneDegreeOrOneForEachCity) {
  using testing::FieldsAre;
  const Matching pairs = solve_matching(box());
  EXPECT_EQ(pairs.cost, 6.0);
  EXPECT_THAT(pairs.edges, testing::ElementsAre(FieldsAre(0, 1, 3, 1), FieldsAre(2, 3, 3, 1)));
  EXPECT_EQ(solve_matching(box(), {.degrees = 2, .fractional = true, .capacity = 1}).cost, 14.0);
  const std::vector<int> degrees = read_degrees(box(), Input::from_text("2 0\n2 0"));
  EXPECT_THAT(solve_matching(box(), {.degrees = degrees}).edges,
              testing::ElementsAre(FieldsAre(0, 2, 5, 2)));
}

TEST(LibraryMatching, SaysWhyThereIsNone) {
  const Matching odd = solve_matching(scattered(5));
  EXPECT_EQ(odd.status, Status::infeasible);
  EXPECT_THAT(odd.reason, testing::HasSubstr("5, which is odd"));
}

TEST(LibraryMatching, RefusesBadOptions) {
  const auto solve = [](const MatchingOptions& options, const Problem& problem = box()) {
    return [=] { (void)solve_matching(problem, options); };
  };
  expect_refusal("is -1", solve({.degrees = -1}));
  expect_refusal("is -2", solve({.degrees = std::vector{1, 1, -2, 2}}));
  expect_refusal("2 degrees", solve({.degrees = std::vector{1, 1}}));
  expect_refusal("capacity must be", solve({.fractional = true, .capacity = 0}));
  EXPECT_EQ(rule_broken_by(solve({.capacity = 1})), Rule::capacity_needs_fractional);
  EXPECT_EQ(rule_broken_by(solve({.degrees = most_total_degree()})), Rule::total_degree_is_limited);
  expect_refusal("directed", solve({}, Problem::from_edges(2, {{0, 1, 1}}, Direction::directed)));
}

}  // namespace
}  // namespace subtour::api
