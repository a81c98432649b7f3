#include "separation/parity/domino_parity.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <random>
#include <utility>
#include <vector>

#include "separation/combs/combs.h"
#include "tests/support/cut_checks.h"

namespace subtour {
namespace {

using Values = std::map<std::pair<int, int>, double>;

Support support_of(int city_count, const Values& values) {
  std::vector<CityPair> edges;
  std::vector<double> list;
  for (const auto& [ends, value] : values) {
    edges.push_back({CityId{ends.first}, CityId{ends.second}});
    list.push_back(value);
  }
  return {Incidence(city_count, std::move(edges)), std::move(list)};
}

Support support_of(const std::vector<CityId>& tour) {
  Values values;
  int previous = index_of(tour.back());
  for (const CityId city : tour) {
    values[{previous, index_of(city)}] = 1.0;
    previous = index_of(city);
  }
  return support_of(count_of(tour), values);
}

// Follows the heaviest edges, with some noise.
std::vector<CityId> tour_near(const Support& point, std::mt19937& random) {
  const int city_count = point.graph.city_count();
  std::vector<bool> is_visited(city_count, false);
  std::vector<CityId> tour{CityId{static_cast<int>(random() % city_count)}};
  while (count_of(tour) < city_count) {
    is_visited[index_of(tour.back())] = true;
    CityId next{static_cast<int>(std::find(is_visited.begin(), is_visited.end(), false) -
                                 is_visited.begin())};
    double best = 0.0;
    for (const auto& [head, edge] : point.graph.at(tour.back())) {
      const double score = point.values[edge] + static_cast<double>(random() % 100) / 300.0;
      if (is_visited[index_of(head)] || score <= best) continue;
      best = score;
      next = head;
    }
    tour.push_back(next);
  }
  return tour;
}

Support noisy_point(int seed, std::mt19937& random) {
  Support point = random_fractional_point(7 + seed % 6, 1 + seed % 5, random);
  for (double& value : point.values) value += random() % 2 == 0 ? 1e-8 : -1e-8;
  return point;
}

TEST(DominoParity, CutsHoldForAllToursAndMatchBlossoms) {
  int rounded_count = 0;
  int without_blossom_count = 0;
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Support point = noisy_point(seed, random);
    std::vector<CityId> cities = tour_near(point, random);
    cities.resize(1 + random() % cities.size());
    const CitySet set(cities);
    const std::vector<Cut> cuts = find_domino_parity(point, std::vector{&set}, {});
    ASSERT_EQ(find_cut_defect(cuts, point, 1e-3), std::nullopt);
    for (const Cut& cut : cuts) {
      EXPECT_EQ(cut.source, CutSource::domino_parity);
      rounded_count += cut.is_rounded() ? 1 : 0;
    }
    if (!find_subtours(point).empty()) continue;
    if (find_blossoms(ShrunkPoint(point), {}).empty()) {
      without_blossom_count += cuts.empty() ? 0 : 1;
    } else {
      EXPECT_FALSE(cuts.empty());
    }
  }
  EXPECT_GT(rounded_count, 0);
  EXPECT_GT(without_blossom_count, 0);
}

TEST(DominoParity, PrimalCutsAreTightAndMatchTightBlossoms) {
  int cut_count = 0;
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Support point = noisy_point(seed, random);
    const std::vector<CityId> tour = tour_near(point, random);
    const auto is_tight = [&](const Cut& cut) {
      return violation_by_definition(cut, support_of(tour)) == 0.0;
    };
    const std::vector<Cut> cuts = find_primal_domino_parity(point, tour, {});
    ASSERT_EQ(find_cut_defect(cuts, point, 1e-3), std::nullopt);
    EXPECT_TRUE(std::ranges::all_of(cuts, is_tight));
    cut_count += count_of(cuts);
    if (find_subtours(point).empty() &&
        std::ranges::any_of(find_blossoms(ShrunkPoint(point), {}), is_tight)) {
      EXPECT_FALSE(cuts.empty());
    }
  }
  EXPECT_GT(cut_count, 100);
}

// After the nine cities of Fleischer, Letchford and Lodi. The handle is 3, 4, 7, and one tooth has
// the root 4 and the body 2, 5.
TEST(DominoParity, FindsACombWithALargeToothAsAPlainCut) {
  Values values;
  for (const auto& ends : {std::pair(0, 1), {0, 3}, {6, 8}, {7, 8}}) values[ends] = 1.0;
  for (const auto& ends : {std::pair(1, 2), {2, 4}, {2, 5}, {3, 7}, {4, 5}, {5, 6}}) {
    values[ends] = 2.0 / 3.0;
  }
  for (const auto& ends : {std::pair(1, 6), {3, 4}, {4, 7}}) values[ends] = 1.0 / 3.0;
  const Support point = support_of(9, values);
  const std::vector<Cut> cuts = find_domino_parity(point, {}, {});
  EXPECT_EQ(find_cut_defect(cuts, point, 1e-3), std::nullopt);
  EXPECT_TRUE(std::ranges::any_of(cuts, [&](const Cut& cut) {
    return !cut.is_rounded() && violation_by_definition(cut, point) > 0.66;
  }));
}

TEST(DominoParity, SearchesALargePointInParts) {
  // A ring of triangles, whose corners are tied to the next ones by edges of 0.9.
  constexpr int triangle_count = 400;
  Values values;
  for (int at = 0; at < triangle_count; ++at) {
    const int next = (at + 1) % triangle_count;
    for (int corner = 0; corner < 3; ++corner) {
      values[{3 * at + corner, 3 * at + (corner + 1) % 3}] = 0.5;
      values[{3 * at + corner, 3 * next + corner}] = at % 2 == 0 ? 0.9 : 0.1;
    }
  }
  const Support point = support_of(3 * triangle_count, values);
  const std::vector<Cut> cuts = find_domino_parity(point, {}, {});
  EXPECT_EQ(cuts.size(), 250U);
  for (const Cut& cut : cuts) EXPECT_GT(violation_by_definition(cut, point), 1e-3);

  const std::atomic<bool> cancel = true;
  EXPECT_TRUE(find_domino_parity(point, {}, Deadline(std::nullopt, &cancel)).empty());
}

TEST(DominoParity, LeavesToursAlone) {
  std::vector<CityId> tour{CityId{0}, CityId{1}};
  while (tour.size() < 12) {
    tour.push_back(CityId{count_of(tour)});
    EXPECT_TRUE(find_domino_parity(support_of(tour), {}, {}).empty());
    EXPECT_TRUE(find_primal_domino_parity(support_of(tour), tour, {}).empty());
  }
}

}  // namespace
}  // namespace subtour
