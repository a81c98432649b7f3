#include "separation/combs/combs.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <random>
#include <utility>
#include <vector>

#include "core/tolerances.h"
#include "separation/combs/comb_pairs.h"
#include "separation/combs/light_odd_cuts.h"
#include "separation/combs/second_handle.h"
#include "separation/combs/set_search.h"
#include "separation/derivation.h"
#include "tests/support/cut_checks.h"
#include "tests/support/shuffle.h"

namespace subtour {
namespace {

constexpr double exact_violation = tolerance::factored_violation;
constexpr double heuristic_violation = 0.999e-3;

bool parts(std::uint32_t set, int u, int v) { return ((set >> u ^ set >> v) & 1U) != 0; }

CitySet set_of(std::uint32_t mask) {
  std::vector<CityId> cities;
  for (int city = 0; mask >> city != 0; ++city) {
    if ((mask >> city & 1U) != 0) cities.push_back(CityId{city});
  }
  return CitySet(std::move(cities));
}

CitySet random_set(int city_count, std::mt19937& random) {
  return set_of(1 + random() % ((1U << city_count) - 2));
}

// Every third has the errors of an LP solver.
Support point_for(int seed, int city_count, std::mt19937& random) {
  Support point = random_fractional_point(city_count, 1 + seed % 4, random);
  std::uniform_real_distribution<double> noise(-1e-8, 1e-8);
  for (double& value : point.values) value += seed % 3 == 0 ? noise(random) : 0.0;
  return point;
}

double odd_weight(std::span<const ParityEdge> edges, std::uint32_t set) {
  double weight = 0.0;
  double flip_cost = std::numeric_limits<double>::infinity();
  bool is_odd = false;
  for (const ParityEdge& edge : edges) {
    if (!parts(set, edge.u, edge.v)) continue;
    weight += edge.weight;
    flip_cost = std::min(flip_cost, edge.flip_cost);
    is_odd = is_odd != edge.is_odd;
  }
  return is_odd ? weight : weight + flip_cost;
}

double lightest_odd_cut(int node_count, std::span<const ParityEdge> edges) {
  double least = std::numeric_limits<double>::infinity();
  for (std::uint32_t set = 1; set < 1U << (node_count - 1); ++set) {
    least = std::min(least, odd_weight(edges, set));
  }
  return least;
}

double minimum_cut(const Support& point) {
  CutExpander expander(point.graph);
  double least = 2.0;
  for (std::uint32_t set = 1; set < 1U << (point.graph.city_count() - 1); ++set) {
    least = std::min(least, expander.boundary(set_of(set), point.values));
  }
  return least;
}

double greatest_violation(std::span<const Cut> cuts, const Support& point) {
  double greatest = 0.0;
  for (const Cut& cut : cuts) greatest = std::max(greatest, violation_by_definition(cut, point));
  return greatest;
}

template <class Item>
std::vector<const Item*> addresses(const std::vector<Item>& items) {
  std::vector<const Item*> all;
  all.reserve(items.size());
  for (const Item& item : items) all.push_back(&item);
  return all;
}

TEST(LightOddCuts, IncludeTheLightest) {
  for (int seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    const int node_count = 2 + seed % 9;
    std::vector<ParityEdge> edges(below(3 * node_count));
    for (ParityEdge& edge : edges) {
      edge = {below(node_count), 0, below(6) / 8.0, below(4) == 0};
      edge.v = (edge.u + 1 + below(node_count - 1)) % node_count;
      if (below(2) == 0) edge.flip_cost = below(9) / 8.0;
    }
    double least = 0.99;
    for (const OddCut& cut : find_light_odd_cuts(node_count, edges, 0.99, {})) {
      std::uint32_t set = 0;
      for (const int node : cut.side) set |= 1U << node;
      ASSERT_EQ(cut.weight, odd_weight(edges, set));
      ASSERT_LT(cut.weight, 0.99);
      ASSERT_TRUE(cut.flipped < 0 || parts(set, edges[cut.flipped].u, edges[cut.flipped].v));
      least = std::min(least, cut.weight);
    }
    ASSERT_EQ(least, std::min(0.99, lightest_odd_cut(node_count, edges)));
  }
}

TEST(Combs, SubtoursAreFoundWhenEnumerationFindsOne) {
  int violated = 0;
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Support point = point_for(seed, 6 + seed % 5, random);
    const std::vector<Cut> cuts = find_subtours(point);
    ASSERT_EQ(find_cut_defect(cuts, point, exact_violation), std::nullopt);
    ASSERT_EQ(cuts.empty(), minimum_cut(point) > 2.0 - exact_violation);
    violated += cuts.empty() ? 0 : 1;
  }
  EXPECT_GT(violated, 20);
}

TEST(Combs, TheMostViolatedBlossomIsFound) {
  int violated = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Support point = point_for(seed, 6 + seed % 5, random);
    const std::vector<Cut> cuts = find_blossoms(ShrunkPoint(point), {});
    ASSERT_EQ(find_cut_defect(cuts, point, exact_violation), std::nullopt);
    ASSERT_EQ(find_cut_defect(find_block_blossoms(ShrunkPoint(point)), point, heuristic_violation),
              std::nullopt);
    if (!find_subtours(point).empty()) continue;
    std::vector<ParityEdge> edges;
    for (std::size_t edge = 0; edge < point.values.size(); ++edge) {
      const auto [u, v] = point.graph.edges()[edge];
      const double x = point.values[edge];
      edges.push_back({index_of(u), index_of(v), std::min(x, 1 - x), x > 0.5, std::abs(1 - 2 * x)});
    }
    const double lightest = lightest_odd_cut(point.graph.city_count(), edges);
    ASSERT_NEAR(greatest_violation(cuts, point), std::max(0.0, 1.0 - lightest), exact_violation);
    violated += cuts.empty() ? 0 : 1;
  }
  EXPECT_GT(violated, 200);
}

TEST(Combs, HoldForAllTours) {
  int beyond_blossoms = 0;
  for (int seed = 0; seed < 800; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const int city_count = 6 + seed % 5;
    const Support point = point_for(seed, city_count, random);
    std::vector<CitySet> sets(10);
    for (CitySet& set : sets) set = random_set(city_count, random);
    const std::vector<Cut> cuts = find_combs(ShrunkPoint(point), addresses(sets), seed, {});
    ASSERT_EQ(find_cut_defect(cuts, point, heuristic_violation), std::nullopt);
    if (!cuts.empty() && find_blossoms(ShrunkPoint(point), {}).empty()) ++beyond_blossoms;
  }
  EXPECT_GT(beyond_blossoms, 10);
}

// Three or five teeth, whatever the point.
Comb random_sets(int city_count, std::mt19937& random) {
  Nodes cities(city_count);
  std::iota(cities.begin(), cities.end(), 0);
  shuffle_items(cities, random);
  const int tooth_count = city_count >= 10 && random() % 4 == 0 ? 5 : 3;
  Nodes handle;
  std::vector<Nodes> teeth(tooth_count + 1);
  for (int at = 0; at < city_count; ++at) {
    const bool is_needed = at < 2 * tooth_count;
    teeth[is_needed ? at / 2 : random() % teeth.size()].push_back(cities[at]);
    if ((is_needed ? at : random()) % 2 == 0) handle.push_back(cities[at]);
  }
  teeth.pop_back();
  return {std::move(handle), std::move(teeth)};
}

template <class Sets>
Cut cut_of(const Sets& sets, const Support& point) {
  CutList list(point.graph.city_count());
  list.add(sets, ShrunkPoint(point));
  return std::move(list).take().at(0);
}

Cut random_comb(const Support& point, std::mt19937& random) {
  return cut_of(random_sets(point.graph.city_count(), random), point);
}

// Few small points violate one, so these are made whatever their slack.
TEST(Combs, CutsWithTwoHandlesHoldForAllTours) {
  constexpr double any_slack = 100.0;
  std::size_t pair_count = 0;
  std::size_t total = 0;
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const int city_count = 7 + seed % 4;
    const Support point = random_fractional_point(city_count, 4, random);
    const ShrunkPoint cities(point);
    std::vector<Comb> combs(20);
    for (Comb& comb : combs) {
      comb = random_sets(city_count, random);
      comb.slack = -violation_by_definition(cut_of(comb, point), point);
    }
    std::vector<NodeCut> cuts = paired_combs(cities, combs, any_slack, {});
    pair_count += cuts.size();
    HandleDoubler doubler(cities);
    for (const Comb& comb : combs) {
      for (const auto way : {HandleDoubler::Way::outwards, HandleDoubler::Way::inwards}) {
        if (auto cut = doubler.doubled(comb, way, any_slack)) cuts.push_back(std::move(*cut));
      }
    }
    total += cuts.size();
    SetSearch search(cities);
    for (NodeCut& sets : cuts) {
      do {
        const Cut cut = cut_of(sets, point);
        ASSERT_GE(least_over_tours(cut, city_count), cut.demand);
        ASSERT_EQ(find_derivation_defect(cut, city_count), std::nullopt);
        ASSERT_NEAR(violation_by_definition(cut, point), -sets.slack, 1e-9);
      } while (search.improve(sets));
    }
  }
  EXPECT_GT(pair_count, 200U);
  EXPECT_GT(total, pair_count + 200);
}

TEST(Combs, TightenedCutsHoldForAllTours) {
  std::size_t count = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const int city_count = 7 + seed % 4;
    std::vector<Cut> cuts(100);
    const Support first = point_for(seed, city_count, random);
    for (Cut& cut : cuts) cut = random_comb(first, random);
    for (int round = 0; round < 3; ++round) {
      const Support point = point_for(seed + round, city_count, random);
      for (Cut& cut : find_combs(ShrunkPoint(point), {}, seed, {})) cuts.push_back(std::move(cut));
      const std::vector<Cut> tightened = tighten_cuts(ShrunkPoint(point), addresses(cuts), {});
      ASSERT_EQ(find_cut_defect(tightened, point, heuristic_violation), std::nullopt);
      count += tightened.size();
      cuts.insert(cuts.end(), tightened.begin(), tightened.end());
    }
  }
  EXPECT_GT(count, 200U);
}

TEST(Combs, NoneCutsOffATour) {
  for (int city_count = 3; city_count < 10; ++city_count) {
    std::vector<CityPair> edges;
    edges.reserve(city_count);
    for (int at = 0; at < city_count; ++at)
      edges.push_back({CityId{at}, CityId{(at + 1) % city_count}});
    const Support tour{Incidence(city_count, edges), std::vector<double>(city_count, 1.0)};
    EXPECT_TRUE(find_subtours(tour).empty());
    EXPECT_TRUE(find_block_blossoms(ShrunkPoint(tour)).empty());
    EXPECT_TRUE(find_blossoms(ShrunkPoint(tour), {}).empty());
    EXPECT_TRUE(find_combs(ShrunkPoint(tour), {}, city_count, {}).empty());
  }
}

TEST(CutExpander, RowsAgreeWithTheDefinition) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const int city_count = 6 + seed % 4;
    const Support point = random_fractional_point(city_count, 4, random);
    CutExpander expander(point.graph);
    Cut cut = random_comb(point, random);
    if (const int modulus = 1 + seed % 5; modulus > 1) {
      std::vector<std::uint32_t> masks(modulus, 0);
      for (int city = 0; city < city_count; ++city) masks[random() % modulus] |= 1U << city;
      std::vector<CutTerm> residues;
      for (int m = 1; m < modulus; ++m) residues.push_back({set_of(masks[m]), m});
      cut = rounded_cut(std::move(cut), modulus, std::move(residues));
    }
    ASSERT_GE(least_over_tours(cut, city_count), cut.demand);
    std::map<int, int> expected;
    for (int edge = 0; edge < count_of(point.values); ++edge) {
      const auto [u, v] = point.graph.edges()[edge];
      if (const int weight = coefficient_of(cut, u, v); weight != 0) expected[edge] = weight;
    }
    std::map<int, int> row;
    for (const auto& [edge, weight] : expander.row(cut))
      ASSERT_TRUE(row.emplace(edge, weight).second);
    ASSERT_EQ(row, expected);
    ASSERT_NEAR(expander.violation(cut, point.values), violation_by_definition(cut, point), 1e-9);
  }
}

}  // namespace
}  // namespace subtour
