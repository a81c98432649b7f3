// `optimal` means what it says, however large the costs are.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <utility>
#include <vector>

#include "core/rational.h"
#include "io/read_instance.h"
#include "solver/bound/bound.h"
#include "solver/tour/tour.h"
#include "solver/tour/user_tour.h"
#include "tests/support/gap_instances.h"
#include "tests/support/random_instances.h"
#include "tests/support/shared_files.h"
#include "tests/support/shortest_tours.h"

namespace subtour {
namespace {

// The same instance as a matrix, with change(u, v, cost) as its costs.
template <class Change>
Instance changed(const Instance& instance, const Change& change) {
  std::vector<double> costs;
  for (int u = 0; u < instance.city_count; ++u) {
    for (int v = 0; v < u; ++v)
      costs.push_back(change(u, v, cost_of(instance, CityId{u}, CityId{v})));
  }
  return {.city_count = instance.city_count,
          .metric = Metric::matrix,
          .matrix = CostMatrix::symmetric(instance.city_count, std::move(costs))};
}

TEST(LargeCosts, AProvedTourIsTheShortestToTheLastDigit) {
  for (const GapKind kind : {GapKind::tolls, GapKind::directed_tolls, GapKind::real_tolls,
                             GapKind::huge, GapKind::huge_for_none}) {
    for (int seed = 0; seed < seeds_to_try(24); ++seed) {
      SCOPED_TRACE(fmt::format("{}, seed {}", gap_kind_names[static_cast<int>(kind)], seed));
      const Instance instance = gap_instance(kind, 11, 200 + seed);
      const TourShape shape{.open = seed % 3 == 2};
      const std::vector<CityOrder> best = two_shortest_tours(instance, shape);
      const mpq_class shortest = true_length(instance, shape, best.front());
      for (const TourMethod method :
           {TourMethod::dual, TourMethod::primal, TourMethod::heuristic}) {
        const TourResult result =
            solve_tour(instance, {.shape = shape, .method = method, .start = best.back()});
        EXPECT_TRUE(result.lower_bound.value() <= shortest);
        if (method == TourMethod::heuristic && result.status == Status::feasible) continue;
        EXPECT_EQ(result.status, Status::optimal);
        EXPECT_EQ(true_length(instance, shape, result.tour.value().cities), shortest);
      }
    }
  }
}

// These lengths are beyond 2^53, so several of them are the same double.
TEST(LargeCosts, TollsAtEveryCityChangeNeitherTheTourNorTheEffort) {
  std::int64_t plain_nodes = 0;
  std::int64_t toll_nodes = 0;
  for (int seed = 0; seed < seeds_to_try(6); ++seed) {
    SCOPED_TRACE(seed);
    const Instance plain = random_instance(InstanceKind::points, 80, seed);
    const Instance tolled =
        changed(plain, [](int u, int v, double cost) { return cost + 3e14 + 1e12 * (u + v); });
    const TourResult expected = solve_tour(plain, {.threads = 1});
    const TourResult result = solve_tour(tolled, {.threads = 1});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(true_length(plain, {}, result.tour.value().cities), expected.tour.value().length);
    plain_nodes += expected.statistics.nodes;
    toll_nodes += result.statistics.nodes;
  }
  EXPECT_LE(toll_nodes, 3 * plain_nodes);
}

// A ring with a few chords. All other edges are missing, or cost `for_none`.
Instance ring_with_chords(std::int32_t city_count, double for_none, int seed) {
  RandomDraws random(seed);
  return changed(random_instance(InstanceKind::points, city_count, 0), [&](int u, int v, double) {
    const bool is_edge = u == v + 1 || u - v == city_count - 1 || random.between(0, city_count) < 3;
    return is_edge ? random.between(1, 64'000) / 64.0 : for_none;
  });
}

// The tour that is proved with the tolls is a shortest one without them.
void expect_same_optimum(const Instance& plain, const Instance& tolled) {
  const TourResult result = solve_tour(tolled, {.threads = 1});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(true_length(plain, {}, result.tour.value().cities),
            solve_tour(plain, {.threads = 1}).tour.value().length);
}

// The duals of such graphs are degenerate, and most of the LP's costs may be huge.
TEST(LargeCosts, RealTollsAreFoundOnSparseGraphsAndAmongHugeCosts) {
  for (int seed = 0; seed < seeds_to_try(48); ++seed) {
    SCOPED_TRACE(seed);
    const double for_none = seed % 2 == 0 ? forbidden : 1e15;
    const double scale = seed % 8 == 6 ? 0x1p-660 : 1.0;
    const Instance plain = ring_with_chords(seed % 3 == 0 ? 6 + seed / 3 : 60, for_none, seed);
    const Instance tolled = changed(plain, [&](int u, int v, double cost) {
      const auto toll = [&](int city) {
        return std::floor(1e11 * (1 + random_fraction(city + seed)));
      };
      return cost == for_none ? cost : scale * (cost + toll(u) + toll(v));
    });
    expect_same_optimum(plain, tolled);
  }
}

// Where two tolls cancel, a cost is near 0 and its net cost many times that.
TEST(LargeCosts, RealTollsThatCancelAreKept) {
  for (int seed = 0; seed < seeds_to_try(150); ++seed) {
    SCOPED_TRACE(seed);
    RandomDraws random(seed);
    const Instance plain = changed(random_instance(InstanceKind::points, 48, 0),
                                   [&](int, int, double) { return 1.0 * random.between(0, 10); });
    std::vector<double> tolls(plain.city_count);
    for (double& toll : tolls) toll = 125e11 * random.between(0, 1) * random.between(-4, 4);
    const Instance tolled =
        changed(plain, [&](int u, int v, double cost) { return cost / 8 + tolls[u] + tolls[v]; });
    expect_same_optimum(plain, tolled);
  }
}

TEST(LargeCosts, TollsThatAddUpToZeroLeaveTheBoundAsItIs) {
  for (int seed = 0; seed < seeds_to_try(20); ++seed) {
    SCOPED_TRACE(seed);
    RandomDraws random(seed);
    const Instance plain = changed(random_instance(InstanceKind::points, 9 + seed, 0),
                                   [&](int, int, double) { return random.between(1, 10) / 8.0; });
    const auto toll = [](int city) { return city == 0 ? -5e13 : city == 6 ? 5e13 : 0.0; };
    const Instance tolled =
        changed(plain, [&](int u, int v, double cost) { return cost + toll(u) + toll(v); });
    const double expected = solve_bound(plain, {}).lower_bound.value();
    EXPECT_NEAR(solve_bound(tolled, {}).lower_bound.value(), expected, 1e-10 * expected);
  }
}

TEST(LargeCosts, AFarPointIsATollToo) {
  for (int seed = 0; seed < seeds_to_try(20); ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = random_instance(InstanceKind::points, 11, seed);
    instance.metric = seed % 2 == 0 ? Metric::euclidean : Metric::rounded_euclidean;
    instance.points[CityId{4}] = {3e12, 4e12, 0.0};
    const std::vector<CityOrder> best = two_shortest_tours(instance, {});
    const TourResult result = solve_tour(instance, {.start = best.back()});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(true_length(instance, {}, result.tour.value().cities),
              true_length(instance, {}, best.front()));
  }
}

// Costs that tie but for their rounding must not be taken for tolls with a hard instance left over.
TEST(LargeCosts, RealCostsThatNearlyTieAreProvedAtOnce) {
  Instance lattice{.city_count = 400, .metric = Metric::euclidean};
  for (int city = 0; city < 400; ++city) {
    const int row = city / 20;
    lattice.points.push_back({1000.0 + 0.1 * row, 0.1 * (city % 20), 0.0});
  }
  const Instance sums = changed(
      random_instance(InstanceKind::points, 60, 0),
      [](int u, int v, double) { return 7.0 + random_fraction(u) / 3 + random_fraction(v) / 3; });
  for (const Instance* const instance : {&std::as_const(lattice), &sums}) {
    const TourResult result = solve_tour(*instance, {});
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_LE(result.statistics.nodes, 1);
  }
}

TEST(LargeCosts, ThePublicFilesAreProved) {
  SKIP_WITHOUT_SHARED_FILES();
  for (const auto& [name, length] : {std::pair{"cancelling-tolls", 7069.0},
                                     {"toll-1e12", 2e12 + 7653},
                                     {"toll-1e11", 2e11 + 7905}}) {
    const std::string path = shared_instance_path(fmt::format("large-costs/{}.tsp", name));
    const TourResult result = solve_tour(read_instance(path, {}).instance, {.threads = 1});
    EXPECT_EQ(result.status, Status::optimal) << name;
    EXPECT_EQ(result.tour.value().length, length);
    EXPECT_EQ(result.lower_bound, length);
    EXPECT_LT(result.statistics.nodes, 20);
  }
}

TEST(LargeCosts, TheStepIsTheirGreatestCommonDivisor) {
  const Instance points = random_instance(InstanceKind::points, 12, 0);
  EXPECT_EQ(cost_step(changed(points, [](int u, int v, double) { return 6e13 * u - 9e13 * v; })),
            3e13);
  EXPECT_EQ(cost_step(changed(points, [](int, int, double) { return 0.0; })), 1.0);
  EXPECT_EQ(cost_step(changed(points, [](int u, int, double) { return u / 2.0; })), 0.0);
}

}  // namespace
}  // namespace subtour
