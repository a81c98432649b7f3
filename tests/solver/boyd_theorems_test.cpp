// Chapter 5 of Boyd, "The Subtour Polytope of the Travelling Salesman Problem", checked on the
// vertices that the solver reaches.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <utility>
#include <vector>

#include "solver/bound/relaxation.h"
#include "tests/support/layouts.h"

namespace subtour {
namespace {

constexpr double margin = 1e-7;

using Pair = std::pair<int, int>;  // The lower city first.
using Support = std::map<Pair, double>;

struct Optimum {
  double value;
  Support support;
};

Optimum optimum_of(const Instance& instance) {
  const Problem problem = tour_problem(instance);
  const SimplexOptions options;
  Statistics statistics;
  RelaxationSolver solver(problem, options, statistics);
  Optimum optimum{solver.solve(Relaxation::subtour).value(), {}};
  const Lp<double>& lp = *solver.lp();
  for (const VarId var : lp.basis().var_ids()) {
    if (!lp.basis().is_edge(var) || lp.value(var) < margin) continue;
    const auto [u, v] = lp.basis().ends(var);
    const auto [low, high] = std::minmax(problem.originals[u], problem.originals[v]);
    optimum.support[{index_of(low), index_of(high)}] = lp.value(var);
  }
  return optimum;
}

// Calls cost(u, v) once for each u < v.
template <class Cost>
Instance with_costs(int city_count, const Cost& cost) {
  std::vector<double> costs;
  for (int v = 0; v < city_count; ++v) {
    for (int u = 0; u < v; ++u) costs.push_back(cost(u, v));
  }
  return {.city_count = city_count,
          .metric = Metric::matrix,
          .matrix = CostMatrix::symmetric(city_count, std::move(costs))};
}

// Two rails, of the even and of the odd cities, joined by k rungs of 2/k. A path zigzags over the
// rungs, with rail edges of 1 - 2/k between them, and ends in a triangle on either hand. Edges of 1
// close each rail into a ring.
Support ladder(int k) {
  Support x;
  const auto set = [&](int u, int v, double value) { x[std::minmax(u, v)] = value; };
  const double unit = 1.0 / k;
  // Rung i joins 2i and 2i + 1. The path reaches it at entry(i).
  const auto entry = [](int rung) { return 2 * rung + rung % 2; };
  const auto across = [](int city) { return city ^ 1; };
  for (int rung = 0; rung < k; ++rung) {
    set(entry(rung), across(entry(rung)), 2 * unit);
    if (rung + 1 < k) set(across(entry(rung)), entry(rung + 1), 1 - 2 * unit);
    if (rung > 0 && rung + 2 < k) set(entry(rung), across(entry(rung + 1)), 1.0);
  }
  const int last = across(entry(k - 1));
  for (const auto& [tip, base] : {Pair{0, 2 * k}, Pair{last, 2 * k + 2}}) {
    set(tip, base, 1 - unit);
    set(tip, base + 1, 1 - unit);
    set(base, base + 1, unit);
  }
  set(2 * k, 2, 1.0);
  set(2 * k + 2, last - 2, 1.0);
  if (k % 2 == 1) {
    set(2 * k + 1, across(last), 1.0);
    set(2 * k + 3, 1, 1.0);
  } else {
    set(2 * k + 1, 2 * k + 3, 1.0);
    set(1, across(last), 1.0);
  }
  return x;
}

// Theorem 5.1.1. The costs add up the constraints that pin the ladder down: its edges at 0, its
// edges at 1, and the cut between its rails. It is therefore the only optimum.
TEST(BoydTheorems, AVertexOnTwoKPlusFourCitiesHasDenominatorK) {
  for (const int k : {3, 4, 5, 6, 7, 8, 11, 16, 25}) {
    SCOPED_TRACE(fmt::format("k = {}", k));
    const Support expected = ladder(k);
    const auto rail = [&](int city) {
      if (city < 2 * k) return city % 2;
      return city < 2 * k + 2 ? 0 : k % 2;
    };
    const auto cost = [&](int u, int v) {
      const double crossing = rail(u) == rail(v) ? 0.0 : 1.0;
      const auto edge = expected.find({u, v});
      if (edge == expected.end()) return crossing + 2.0;
      return crossing + (edge->second == 1.0 ? 0.0 : 1.0);
    };
    Support found = optimum_of(with_costs(2 * k + 4, cost)).support;
    EXPECT_EQ(found.size(), expected.size());
    for (const auto& [pair, value] : expected) EXPECT_NEAR(found[pair], value, margin);
  }
}

// Theorems 5.1.9 and 5.1.10.
TEST(BoydTheorems, AVertexHasAtMostTwoNMinusThreeEdgesAndAtLeastThreeAtOne) {
  int fractional_count = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    const int city_count = 6 + seed % 50;
    std::mt19937 random(seed);
    const auto below = [&](unsigned limit) {
      return with_costs(city_count,
                        [&](int, int) { return static_cast<double>(random() % limit); });
    };
    for (const Instance& instance :
         {laid_out(Layout::uniform, city_count, seed), below(1000), below(10)}) {
      const Support support = optimum_of(instance).support;
      const auto ones = std::count_if(support.begin(), support.end(),
                                      [](const auto& edge) { return edge.second > 1 - margin; });
      EXPECT_LE(std::ssize(support), 2 * city_count - 3);
      EXPECT_GE(ones, 3);
      fractional_count += ones < city_count ? 1 : 0;
    }
  }
  EXPECT_GT(fractional_count, 100);  // A tour meets both limits trivially.
}

using Clique = std::vector<int>;

struct CliqueTree {
  int city_count;
  std::vector<Clique> handles;
  std::vector<Clique> teeth;
};

bool holds(const Clique& clique, int city) {
  return std::find(clique.begin(), clique.end(), city) != clique.end();
}

// Of the inequality that limits the sum of x(E(C)) over all handles and teeth C.
double right_side(const CliqueTree& tree) {
  std::ptrdiff_t sum = -(std::ssize(tree.teeth) + 1) / 2;
  for (const Clique& handle : tree.handles) sum += std::ssize(handle);
  for (const Clique& tooth : tree.teeth) {
    const auto meets = [&](const Clique& handle) {
      return std::find_first_of(tooth.begin(), tooth.end(), handle.begin(), handle.end()) !=
             tooth.end();
    };
    sum += std::ssize(tooth) - std::count_if(tree.handles.begin(), tree.handles.end(), meets);
  }
  return static_cast<double>(sum);
}

// The most by which a point of the subtour polytope exceeds the inequality.
double gap(const CliqueTree& tree) {
  const auto cost = [&](int u, int v) {
    const auto has_edge = [&](const Clique& clique) {
      return holds(clique, u) && holds(clique, v);
    };
    return -static_cast<double>(std::count_if(tree.handles.begin(), tree.handles.end(), has_edge) +
                                std::count_if(tree.teeth.begin(), tree.teeth.end(), has_edge));
  };
  return -optimum_of(with_costs(tree.city_count, cost)).value - right_side(tree);
}

// Theorem 5.2.2: the gap is (p + 1) / 2, where p teeth meet more than one handle.
TEST(BoydTheorems, TheGapOfACombIsOneHalf) {
  EXPECT_NEAR(gap({6, {{0, 1, 2}}, {{0, 3}, {1, 4}, {2, 5}}}), 0.5, margin);
  // Five teeth, one with two cities in the handle; city 6 is in no tooth, and 14 and 15 in nothing.
  const CliqueTree comb{
      16, {{0, 1, 2, 3, 4, 5, 6}}, {{0, 1, 7}, {2, 8, 9}, {3, 10}, {4, 11}, {5, 12, 13}}};
  EXPECT_NEAR(gap(comb), 0.5, margin);
}

TEST(BoydTheorems, EachNonPendentToothAddsOneHalfToTheGap) {
  const CliqueTree pair{11, {{0, 1, 2}, {3, 4, 5}}, {{2, 3, 6}, {0, 7}, {1, 8}, {4, 9}, {5, 10}}};
  EXPECT_NEAR(gap(pair), 1.0, margin);
  const CliqueTree chain{18,
                         {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}},
                         {{2, 3, 9}, {5, 6, 10}, {0, 11}, {1, 12}, {4, 13}, {7, 14}, {8, 15, 16}}};
  EXPECT_NEAR(gap(chain), 1.5, margin);
  // One tooth counts once, however many handles it meets.
  const CliqueTree star{16,
                        {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}},
                        {{0, 3, 6, 9}, {1, 10}, {2, 11}, {4, 12}, {5, 13}, {7, 14}, {8, 15}}};
  EXPECT_NEAR(gap(star), 1.0, margin);
}

}  // namespace
}  // namespace subtour
