#include "separation/parity/mod_k.h"

#include <gtest/gtest.h>

#include <random>
#include <vector>

#include "separation/combs/combs.h"
#include "tests/support/cut_checks.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

TEST(ModK, CutsHoldForAllToursAndAreMaximallyViolated) {
  int comb_count = 0;
  for (const std::int32_t prime : {2, 3, 5}) {
    int rounded_count = 0;
    for (int seed = 0; seed < seeds_to_try(600); ++seed) {
      SCOPED_TRACE(testing::Message() << "prime " << prime << ", seed " << seed);
      std::mt19937 random(seed);
      Support point = random_fractional_point(7 + seed % 5, 1 + seed % 4, random);
      RandomDraws draws(seed);
      for (double& value : point.values) value -= 1e-8 * draws.fraction();
      const std::vector<Cut> cuts = find_mod_k_cuts(point, {}, prime, seed, {});
      ASSERT_EQ(find_cut_defect(cuts, point, 1e-3), std::nullopt);
      for (const Cut& cut : cuts) {
        EXPECT_EQ(cut.source, CutSource::mod_k);
        EXPECT_NEAR(violation_by_definition(cut, point), cut.is_rounded() ? 2 * (prime - 1) : 1,
                    1e-4);
        ++(cut.is_rounded() ? rounded_count : comb_count);
      }
    }
    EXPECT_TRUE(prime > 2 || rounded_count > 0);
  }
  EXPECT_GT(comb_count, seeds_to_try(50));
}

TEST(ModK, FindsACutWhereverABlossomIsMaximallyViolated) {
  int case_count = 0;
  for (int seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    const Support point = random_fractional_point(10 + seed % 30, 1 + seed % 2, random);
    if (!find_subtours(point).empty()) continue;
    for (const Cut& blossom : find_blossoms(ShrunkPoint(point), {})) {
      if (violation_by_definition(blossom, point) < 1.0 - 1e-9) continue;
      EXPECT_FALSE(find_mod_k_cuts(point, {}, 2, seed, {}).empty()) << "seed " << seed;
      ++case_count;
    }
  }
  EXPECT_GT(case_count, 20);
}

}  // namespace
}  // namespace subtour
