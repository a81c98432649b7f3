#include "separation/primal/primal_cuts.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <random>
#include <vector>

#include "separation/combs/combs.h"
#include "tests/support/cut_checks.h"
#include "tests/support/random_instances.h"

namespace subtour {
namespace {

constexpr double least_violation = 1e-7;
constexpr double clear_violation = 1e-5;

// It mostly takes the heaviest edge, so that the point is near it.
std::vector<CityId> tour_near(const Support& point, std::mt19937& random) {
  const std::int32_t count = point.graph.city_count();
  std::vector<CityId> tour;
  for (const CityId city : IdRange<CityId>(count)) tour.push_back(city);
  std::swap(tour.front(), tour[random() % tour.size()]);
  for (auto next = tour.begin() + 1; next != tour.end(); ++next) {
    IdVector<CityId, double> appeal(count, 0.0);
    for (const auto& [head, edge] : point.graph.at(*(next - 1)))
      appeal[head] = point.values[edge] + 0.1 * static_cast<double>(random() % 4);
    std::iter_swap(next, std::max_element(next, tour.end(), [&](CityId a, CityId b) {
                     return appeal[a] < appeal[b];
                   }));
  }
  return tour;
}

CitySet set_of(unsigned bits) {
  std::vector<CityId> cities;
  for (; bits != 0; bits &= bits - 1) cities.push_back(CityId{std::countr_zero(bits)});
  return CitySet(std::move(cities));
}

bool violates_tight_subtour(const Support& point, const Support& tour) {
  CutExpander at_point(point.graph);
  CutExpander at_tour(tour.graph);
  for (unsigned bits = 1; bits < 1U << (point.graph.city_count() - 1); ++bits) {
    const CitySet set = set_of(bits);
    if (at_tour.boundary(set, tour.values) == 2.0 &&
        at_point.boundary(set, point.values) < 2.0 - clear_violation) {
      return true;
    }
  }
  return false;
}

// By every handle, with the tour's edges that leave it for teeth, but for one edge more or less.
bool violates_tight_blossom(const Support& point, const Support& tour) {
  const std::int32_t count = point.graph.city_count();
  std::vector differences(count, std::vector(count, 0.0));
  for (std::size_t edge = 0; edge < point.values.size(); ++edge) {
    const auto [u, v] = point.graph.edges()[edge];
    differences[index_of(std::min(u, v))][index_of(std::max(u, v))] = point.values[edge];
  }
  for (const auto& [u, v] : tour.graph.edges())
    differences[index_of(std::min(u, v))][index_of(std::max(u, v))] -= 1.0;
  for (unsigned handle = 1; handle < 1U << (count - 1); ++handle) {
    double sum = 0.0;
    double largest = 0.0;
    for (int u = 0; u < count; ++u) {
      for (int v = u + 1; v < count; ++v) {
        if (((handle >> u ^ handle >> v) & 1U) == 0) continue;
        sum += std::abs(differences[u][v]);
        largest = std::max(largest, std::abs(differences[u][v]));
      }
    }
    if (sum - 2.0 * largest < -clear_violation) return true;
  }
  return false;
}

void expect_primal(const std::vector<Cut>& cuts, const Support& point, const Support& tour) {
  EXPECT_EQ(find_cut_defect(cuts, point, least_violation), std::nullopt);
  for (const Cut& cut : cuts) EXPECT_EQ(violation_by_definition(cut, tour), 0.0);
}

TEST(PrimalCuts, AreValidTightAndExact) {
  int with_segments = 0;
  int with_blossoms = 0;
  for (int seed = 0; seed < seeds_to_try(300); ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Support point = random_fractional_point(6 + seed % 4, 1 + seed % 3, random);
    const std::vector<CityId> cities = tour_near(point, random);
    const Support tour = support_of_tour(cities);

    const std::vector<Cut> segments = find_segment_cuts(point, cities);
    expect_primal(segments, point, tour);
    EXPECT_EQ(!segments.empty(), violates_tight_subtour(point, tour));
    EXPECT_EQ(segments.empty(), find_subtours(towards(point, cities, 0.5)).empty());
    const std::vector<Cut> blossoms = find_primal_blossoms(point, cities, {});
    expect_primal(blossoms, point, tour);
    with_segments += segments.empty() ? 0 : 1;
    if (!segments.empty()) continue;
    EXPECT_EQ(!blossoms.empty(), violates_tight_blossom(point, tour));
    with_blossoms += blossoms.empty() ? 0 : 1;
  }
  EXPECT_GT(with_segments, 5);
  EXPECT_GT(with_blossoms, 5);
}

TEST(PrimalCuts, NeverCutOffAnotherTour) {
  std::vector<CityId> other;
  for (const CityId city : IdRange<CityId>(6)) other.push_back(city);
  const std::vector<CityId> tour = other;
  do {
    const Support point = support_of_tour(other);
    EXPECT_TRUE(tour_of_support(point));
    EXPECT_TRUE(find_segment_cuts(point, tour).empty());
    EXPECT_TRUE(find_primal_blossoms(point, tour, {}).empty());
  } while (std::next_permutation(other.begin() + 1, other.end()));
}

}  // namespace
}  // namespace subtour
