#include "separation/parity/zero_half.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <random>
#include <set>
#include <span>
#include <vector>

#include "core/safe_bound.h"
#include "separation/combs/combs.h"
#include "separation/parity/fractional_forest.h"
#include "separation/parity/odd_circuits.h"
#include "tests/support/cut_checks.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

void expect_odd_circuit(const OddCircuit& circuit, const std::vector<ParityVector>& vectors) {
  std::set<std::int32_t> sum;
  bool is_odd = false;
  double weight = 0.0;
  for (const std::int32_t at : circuit.vectors) {
    for (const std::int32_t one : vectors[at].ones) {
      if (!sum.insert(one).second) sum.erase(one);
    }
    is_odd = is_odd != vectors[at].is_odd;
    weight += vectors[at].weight;
  }
  EXPECT_TRUE(sum.empty());
  EXPECT_TRUE(is_odd);
  EXPECT_NEAR(circuit.weight, weight, 1e-9);
}

double lightest_by_enumeration(const std::vector<ParityVector>& vectors) {
  double lightest = infinity;
  for (unsigned subset = 1; subset < 1U << vectors.size(); ++subset) {
    unsigned sum = 0;  // The lowest bit is the parity.
    double weight = 0.0;
    for (unsigned rest = subset; rest != 0; rest &= rest - 1) {
      const ParityVector& vector = vectors[std::countr_zero(rest)];
      for (const std::int32_t one : vector.ones) sum ^= 2U << one;
      sum ^= vector.is_odd ? 1U : 0U;
      weight += vector.weight;
    }
    if (sum == 1) lightest = std::min(lightest, weight);
  }
  return lightest;
}

TEST(OddCircuits, AddUpToZeroAndAreNearlyAlwaysTheLightest) {
  int possible = 0;
  int lightest_found = 0;
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    RandomDraws draws(seed);
    std::vector<ParityVector> vectors(11);
    for (ParityVector& vector : vectors) {
      vector = {.is_odd = draws.fraction() < 0.3, .weight = 0.01 + draws.fraction() / 2};
      for (std::int32_t one = 0; one < 6; ++one) {
        if (draws.fraction() < 0.4) vector.ones.push_back(one);
      }
    }
    const std::vector<OddCircuit> found = find_odd_circuits(vectors, 1.0, seed, {});
    EXPECT_TRUE(std::ranges::is_sorted(found, {}, &OddCircuit::weight));
    for (const OddCircuit& circuit : found) {
      expect_odd_circuit(circuit, vectors);
      EXPECT_LT(circuit.weight, 1.0);
    }
    const double lightest = lightest_by_enumeration(vectors);
    possible += lightest < 1.0 ? 1 : 0;
    lightest_found += !found.empty() && found.front().weight < lightest + 1e-9 ? 1 : 0;
  }
  EXPECT_GT(possible, 50);
  EXPECT_GT(lightest_found, 0.9 * possible);
}

// Ten vectors on each coordinate, and now and then a light odd one among them.
TEST(OddCircuits, AreFoundInEveryWindowOfALargeSystem) {
  std::vector<ParityVector> vectors;
  vectors.reserve(25'000);
  for (std::int32_t at = 0; at < 25'000; ++at) {
    vectors.push_back(
        {.ones = {at / 10}, .is_odd = at % 1000 == 0, .weight = at % 10 < 2 ? 0.1 : 0.95});
  }
  const std::vector<OddCircuit> found = find_odd_circuits(vectors, 1.0, 1, {});
  EXPECT_EQ(found.size(), 25);
  for (const OddCircuit& circuit : found) expect_odd_circuit(circuit, vectors);
}

TEST(ZeroHalf, CutsHoldForAllTours) {
  int rounded_count = 0;
  int comb_count = 0;
  int with_slack_count = 0;
  for (int seed = 0; seed < seeds_to_try(300); ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    std::mt19937 random(seed);
    Support point = random_fractional_point(7 + seed % 4, 1 + seed % 5, random);
    for (double& value : point.values) value += random() % 2 == 0 ? 1e-8 : -1e-8;
    const ShrunkPoint cities(point);
    const std::vector<Cut> combs = find_combs(cities, {}, seed, {});
    std::vector<const Cut*> known_cuts;
    std::vector<const CitySet*> known_sets;
    for (const Cut& comb : std::span(combs).first(seed % 2 * combs.size())) {
      known_cuts.push_back(&comb);
      for (const CutTerm& term : comb.terms) known_sets.push_back(&term.set);
    }
    const std::vector<Cut> cuts =
        find_zero_half_cuts(point, cities, {known_cuts, known_sets}, seed, {});
    ASSERT_EQ(find_cut_defect(cuts, point, 1e-3), std::nullopt);
    for (const Cut& cut : cuts) {
      ++(cut.is_rounded() ? rounded_count : comb_count);
      const double greatest = cut.is_rounded() ? 2.0 : 1.0;
      with_slack_count += violation_by_definition(cut, point) < 0.9 * greatest ? 1 : 0;
    }
  }
  EXPECT_GT(rounded_count, 0);
  EXPECT_GT(comb_count, 0);
  EXPECT_GT(with_slack_count, 0);
}

bool has_odd_tree(const Support& point) {
  const FractionalForest forest = fractional_forest(point);
  return std::ranges::any_of(forest.trees, [&](const FractionalForest::Tree& tree) {
    std::int32_t degrees = 0;
    for (const CityId city : tree.cities) degrees += forest.places[city].fractional_degree;
    return degrees % 2 != 0;
  });
}

TEST(ZeroHalf, FindsACutWhereverABlossomIsClearlyViolated) {
  int case_count = 0;
  for (int seed = 0; seed < 200; ++seed) {
    std::mt19937 random(seed);
    const Support point = random_fractional_point(10 + seed % 30, 1 + seed % 4, random);
    const auto is_clear = [&](const Cut& cut) { return violation_by_definition(cut, point) > 0.2; };
    const ShrunkPoint cities(point);
    if (!find_subtours(point).empty() || std::ranges::none_of(find_blossoms(cities, {}), is_clear))
      continue;
    const bool is_found = !find_zero_half_cuts(point, cities, {}, seed, {}).empty();
    EXPECT_TRUE(is_found || has_odd_tree(point)) << "seed " << seed;
    ++case_count;
  }
  EXPECT_GT(case_count, 20);
}

// The only fractional vertex of the directed subtour LP on four cities, up to their numbers. Its
// undirected point is a mixture of tours, so no comb can cut it off.
TEST(ZeroHalf, SeesDirection) {
  const std::vector<std::pair<int, int>> arcs = {{0, 1}, {1, 0}, {2, 3}, {3, 2},
                                                 {0, 2}, {2, 1}, {1, 3}, {3, 0}};
  std::vector<CityPair> edges;
  std::vector<double> values;
  for (const auto& [from, to] : arcs) {
    edges.push_back({CityId{2 * from + 1}, CityId{2 * to}});
    values.push_back(0.5);
  }
  for (std::int32_t city = 0; city < 4; ++city) {
    edges.push_back({CityId{2 * city}, CityId{2 * city + 1}});
    values.push_back(1.0);
  }
  const Support point{Incidence(8, std::move(edges)), std::move(values)};
  const ShrunkPoint both_ways = undirected(ShrunkPoint(point));
  ASSERT_TRUE(find_subtours(point).empty());
  EXPECT_TRUE(find_combs(both_ways, {}, 0, {}).empty());

  const std::vector<Cut> cuts = find_zero_half_cuts(point, both_ways, {}, 0, {});
  EXPECT_FALSE(cuts.empty());
  EXPECT_EQ(find_cut_defect(cuts, point, 0.99), std::nullopt);
}

}  // namespace
}  // namespace subtour
