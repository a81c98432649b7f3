// The separators of the search, on values that are only near a point.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>
#include <utility>
#include <vector>

#include "separation/combs/combs.h"
#include "separation/parity/zero_half.h"
#include "separation/primal/primal_cuts.h"
#include "solver/cuts/cut_point.h"
#include "tests/support/cut_checks.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

// Some pairs of cities, with or without an edge, gain or lose up to `most`.
Support disturbed(const Support& point, double most, RandomDraws& draws) {
  SupportBuilder support;
  for (const CityId u : IdRange<CityId>(point.graph.city_count())) {
    for (const CityId v : IdRange<CityId>(index_of(u))) {
      double value = draws.fraction() < 0.3 ? most * (2.0 * draws.fraction() - 1.0) : 0.0;
      for (const auto [head, edge] : point.graph.at(u)) value += head == v ? point.values[edge] : 0;
      support.add({v, u}, value);
    }
  }
  return std::move(support).finish(point.graph.city_count());
}

TEST(RoughPoints, GiveOnlyCutsThatHoldForAllTours) {
  std::vector<std::size_t> counts(5, 0);
  for (int seed = 0; seed < seeds_to_try(400); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    RandomDraws draws(seed);
    const int city_count = 7 + seed % 4;
    const double most = std::array{0.02, 0.15, 1.5}[seed % 3];
    const Support point =
        disturbed(random_fractional_point(city_count, 1 + seed % 5, random), most, draws);
    // With an even number, they may as well be the halves of split cities.
    const ShrunkPoint whole(point);
    const ShrunkPoint cities = seed % 8 == 3 ? undirected(whole) : whole;
    const std::vector<Cut> combs = find_combs(ShrunkPoint(disturbed(point, 0.1, draws)), {}, 0, {});
    std::vector<const Cut*> known;
    std::vector<const CitySet*> sets;
    for (const Cut& comb : combs) {
      known.push_back(&comb);
      for (const CutTerm& term : comb.terms) sets.push_back(&term.set);
    }
    const std::vector<std::vector<Cut>> found = {
        find_subtours(point), find_block_blossoms(cities), find_combs(cities, sets, seed, {}),
        tighten_cuts(cities, known, {}),
        find_zero_half_cuts(point, cities, {known, sets}, seed, {})};
    for (std::size_t family = 0; family < found.size(); ++family) {
      counts[family] += found[family].size();
      for (const Cut& cut : found[family]) {
        ASSERT_GE(least_over_tours(cut, city_count), cut.demand) << family;
        ASSERT_EQ(find_derivation_defect(cut, city_count), std::nullopt) << family;
      }
    }
  }
  EXPECT_GT(std::ranges::min(counts), 0);
}

// Along these edges, 0 1 2 3 1 0 is a round of five steps that misses a city.
TEST(RoughPoints, AWalkThatPassesACityTwiceIsNoTour) {
  SupportBuilder support;
  for (const auto& [u, v] : {std::pair(0, 1), {1, 2}, {2, 3}, {1, 3}})
    support.add({CityId{u}, CityId{v}}, 1.0);
  EXPECT_EQ(tour_of_support(std::move(support).finish(5)), std::nullopt);
}

}  // namespace
}  // namespace subtour
