// Points along a curve, whose cuts form long chains.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "solver/bound/bound.h"
#include "tests/support/certify.h"
#include "tests/support/layouts.h"

namespace subtour {
namespace {

TEST(Curves, ARealLineCostsTwiceItsLength) {
  const Instance line = laid_out(Layout::slanted_line, 1500, 1, Metric::euclidean);
  const auto [first, last] = std::minmax_element(line.points.begin(), line.points.end());
  const double twice = 2 * point_cost(Metric::euclidean, *first, *last);
  const BoundResult result = solve_bound(line, {.threads = 1});
  EXPECT_LE(result.lower_bound.value(), twice);
  EXPECT_GT(result.lower_bound.value(), twice * (1 - 5e-11));
  EXPECT_EQ(result.exact_pivots, 0);
}

TEST(Curves, ASpiralGetsItsChainInFewRounds) {
  const Instance instance = spiral(400);
  expect_certified(instance);
  const Statistics statistics = solve_bound(instance, {.threads = 1}).statistics;
  EXPECT_GT(statistics.tight_cuts, 3 * statistics.rounds);  // Shrinking alone adds two a round.
}

}  // namespace
}  // namespace subtour
