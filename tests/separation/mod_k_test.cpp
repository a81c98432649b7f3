#include "separation/parity/mod_k.h"

#include <gtest/gtest.h>

#include <random>
#include <vector>

#include "tests/support/cut_checks.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

TEST(ModK, CutsHoldForAllToursAndAreMaximallyViolated) {
  for (const std::int32_t prime : {3, 5}) {
    int cut_count = 0;
    for (int seed = 0; seed < 600; ++seed) {
      SCOPED_TRACE(testing::Message() << "prime " << prime << ", seed " << seed);
      std::mt19937 random(seed);
      Support point = random_fractional_point(7 + seed % 5, 1 + seed % 4, random);
      RandomDraws draws(seed);
      for (double& value : point.values) value -= 1e-8 * draws.fraction();
      const std::vector<Cut> cuts = find_mod_k_cuts(point, {}, prime, seed, {});
      ASSERT_EQ(find_cut_defect(cuts, point, 1e-3), std::nullopt);
      for (const Cut& cut : cuts) {
        EXPECT_EQ(cut.source, CutSource::mod_k);
        EXPECT_NEAR(violation_by_definition(cut, point), 2 * (prime - 1), 1e-4);
      }
      cut_count += count_of(cuts);
    }
    EXPECT_TRUE(prime > 3 || cut_count > 0);
  }
}

}  // namespace
}  // namespace subtour
