#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>
#include <vector>

#include "core/exact_sum.h"
#include "core/kd_tree.h"
#include "core/small_list.h"

namespace subtour {
namespace {

TEST(SmallList, HoldsWhatAVectorDoesAsItGrowsAndShrinks) {
  std::mt19937 random(1);
  SmallList<VarId, 3> list;
  std::vector<VarId> expected;
  for (int step = 0; step < 5000; ++step) {
    const bool grows = random() % 100 < (step / 100 % 2 == 0 ? 65U : 30U);
    if (grows || expected.empty()) {
      list.push_back(VarId{step});
      expected.push_back(VarId{step});
    } else {
      const VarId gone = expected[random() % expected.size()];
      list.erase(gone);
      std::erase(expected, gone);
    }
    const SmallList<VarId, 3> copy = list;
    std::vector<VarId> held(copy.items().begin(), copy.items().end());
    std::sort(held.begin(), held.end());
    ASSERT_EQ(held, expected);
  }
}

TEST(ExactSum, KeepsWhatFloatingPointWouldLose) {
  ExactSum sum;
  sum.add(1e300, 3);
  sum.add(0.125);
  sum.add(-1e300, 3);
  EXPECT_EQ(sum.round_down(), 0.125);
  EXPECT_EQ(ExactSum().round_down(), 0.0);
}

TEST(ExactSum, RoundsDownWhateverTheSign) {
  const double tiny = std::numeric_limits<double>::denorm_min();
  for (const double value : {1.0, -1.0, 3e12, -0.1}) {
    ExactSum above;
    above.add(value);
    above.add(tiny);
    EXPECT_EQ(above.round_down(), value);
    ExactSum below;
    below.add(value);
    below.add(tiny, -1);
    EXPECT_EQ(below.round_down(), std::nextafter(value, -1e300));
  }
}

TEST(KdTree, BoxesHoldTheirCitiesAndEqualPointsAreConsecutive) {
  std::mt19937 random(2);
  IdVector<CityId, Point> points;
  for (int city = 0; city < 2000; ++city) {
    points.push_back({static_cast<double>(random() % 9), static_cast<double>(random() % 40), 0.0});
  }
  const KdTree tree(points);
  std::vector<Point> runs;
  for (const CityId city : points.ids()) {
    ASSERT_EQ(tree.point(city), points[tree.originals()[city]]);
    if (runs.empty() || runs.back() != tree.point(city)) runs.push_back(tree.point(city));
  }
  std::sort(runs.begin(), runs.end());
  EXPECT_EQ(std::adjacent_find(runs.begin(), runs.end()), runs.end());
  for (const KdTree::Node& node : tree.nodes()) {
    for (const CityId city : IdRange<CityId>(node.first, node.last)) {
      ASSERT_EQ(squared_length(gaps_between(node.box, {tree.point(city), tree.point(city)})), 0.0);
    }
  }
}

}  // namespace
}  // namespace subtour
