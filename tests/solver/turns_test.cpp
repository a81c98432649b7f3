// The rule by which the heuristic and the search share a solve.
#include "solver/tour/turns.h"

#include <gtest/gtest.h>

namespace subtour {
namespace {

using namespace std::chrono_literals;

TEST(Turns, TheSearchGetsMoreWithEachFruitlessTurnOfTheHeuristic) {
  Turns turns(100s, /*lp_time=*/1s, /*fruitless=*/0);
  const std::int64_t pivots = turns.pivots(10);
  EXPECT_LT(turns.search_time(100s), 50s);
  turns.note_search(50s);
  EXPECT_EQ(turns.search_time(50s), 0s);
  turns.note_heuristic(/*has_gained=*/false);
  EXPECT_EQ(turns.pivots(10), 2 * pivots);
  EXPECT_EQ(turns.search_time(50s), 0s);
  turns.note_heuristic(/*has_gained=*/false);
  EXPECT_GT(turns.search_time(50s), 10s);
  EXPECT_EQ(turns.search_time(5s), 5s);
  turns.note_heuristic(/*has_gained=*/true);
  EXPECT_EQ(turns.pivots(30), 3 * pivots);
  EXPECT_EQ(turns.search_time(50s), 0s);
}

TEST(Turns, NoSearchStartsThatCouldNotGetBeyondTheSubtourLp) {
  EXPECT_EQ(Turns(100s, /*lp_time=*/20s, 0).search_time(100s), 0s);
  EXPECT_EQ(Turns(std::nullopt, /*lp_time=*/20s, 0).search_time(std::nullopt), std::nullopt);
}

}  // namespace
}  // namespace subtour
