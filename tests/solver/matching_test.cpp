#include "solver/matching/matching.h"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <lemon/bits/default_map.h>

#include <type_traits>

// LEMON 1.3.1 keeps values of these kinds in a map that calls std::allocator::construct, which
// C++20 lacks. Its other map serves as well.
template <class Graph, class Item, class Value>
requires std::is_class_v<Value> || std::is_enum_v<Value>
struct lemon::DefaultMapSelector<Graph, Item, Value> {
  using Map = VectorMap<Graph, Item, Value>;
};

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <cmath>

#include "io/read_instance.h"
#include "tests/support/glpk_lp.h"
#include "tests/support/random_instances.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

using Degrees = IdVector<CityId, std::int32_t>;

// A city of degree b is split into b nodes, so that a perfect matching is a b-matching. Each fixed
// edge is taken once beforehand.
std::optional<double> lemon_cost(const Instance& instance, Degrees degrees) {
  double fixed_cost = 0.0;
  for (const auto [u, v] : instance.fixed_edges) {
    if (--degrees[u] < 0 || --degrees[v] < 0) return std::nullopt;
    fixed_cost += cost_of(instance, u, v);
  }
  using Graph = lemon::SmartGraph;
  Graph graph;
  Graph::EdgeMap<double> weights(graph);
  std::vector<CityId> cities;
  for (const CityId city : degrees.ids()) cities.insert(cities.end(), degrees[city], city);
  for (int node = 0; node < count_of(cities); ++node) {
    graph.addNode();
    for (int other = 0; cities[other] != cities[node]; ++other) {
      const double cost = cost_of(instance, cities[other], cities[node]);
      if (cost == forbidden) continue;
      weights.set(graph.addEdge(Graph::nodeFromId(other), Graph::nodeFromId(node)), -cost);
    }
  }
  lemon::MaxWeightedPerfectMatching<Graph, Graph::EdgeMap<double>> matching(graph, weights);
  if (!matching.run()) return std::nullopt;
  return fixed_cost - matching.matchingWeight();
}

double allowed_error(double cost) { return 1e-9 + 1e-11 * std::abs(cost); }

void expect_matching(const Instance& instance, const MatchingOptions& options,
                     const MatchingResult& result) {
  IdVector<CityId, double> ends(instance.city_count, 0.0);
  std::vector<CityPair> pairs;
  double cost = 0.0;
  for (const auto& [u, v, amount] : result.edges) {
    ASSERT_LT(u, v);
    EXPECT_TRUE(pairs.empty() || pairs.back() < (CityPair{u, v}));
    EXPECT_TRUE(amount > 0.0 && amount <= options.capacity.value_or(no_capacity)) << amount;
    EXPECT_EQ(std::fmod(amount, options.fractional ? 0.5 : 1.0), 0.0);
    pairs.push_back({u, v});
    ends[u] += amount;
    ends[v] += amount;
    cost += amount * cost_of(instance, u, v);
  }
  for (const CityId city : ends.ids()) EXPECT_EQ(ends[city], options.degrees[city]);
  for (const CityPair fixed : instance.fixed_edges) {
    const auto at = std::find(pairs.begin(), pairs.end(), fixed);
    EXPECT_TRUE(at != pairs.end() && result.edges[at - pairs.begin()].amount >= 1.0);
  }
  ASSERT_TRUE(std::isfinite(cost));
  EXPECT_NEAR(*result.cost, cost, allowed_error(cost));
}

// `optimum` is empty if there is no matching.
MatchingResult solve_and_check(const Instance& instance, const MatchingOptions& options,
                               std::optional<double> optimum) {
  MatchingResult result;
  EXPECT_NO_THROW(result = solve_matching(instance, options));
  EXPECT_EQ(result.status, optimum ? Status::optimal : Status::infeasible);
  EXPECT_EQ(result.cost.has_value(), optimum.has_value());
  if (optimum && result.cost) {
    EXPECT_NEAR(*result.cost, *optimum, allowed_error(*optimum));
    expect_matching(instance, options, result);
  } else {
    EXPECT_TRUE(result.edges.empty());
  }
  return result;
}

// Calls check(instance, options, random) on every undirected kind, under both pivot rules.
template <class Check>
void for_random_instances(std::int32_t most_cities, const Check& check) {
  for (int kind = 0; kind < undirected_kind_count; ++kind) {
    for (int seed = 0; seed < seeds_to_try(40); ++seed) {
      RandomDraws random(1000 * (kind + 1) + seed);
      const std::int32_t city_count = random.between(3, most_cities);
      SCOPED_TRACE(
          fmt::format("{}, {} cities, seed {}", instance_kind_names[kind], city_count, seed));
      check(
          random_instance(static_cast<InstanceKind>(kind), city_count, seed),
          MatchingOptions{.pivot_rule = seed % 3 == 0 ? PivotRule::lexicographic : PivotRule::fast,
                          .threads = 1},
          random);
    }
  }
}

// Each between `least` and `most`, except that the first may be one more, for an even total.
Degrees draw_degrees(std::int32_t city_count, std::int32_t least, std::int32_t most,
                     RandomDraws& random) {
  Degrees degrees(city_count);
  std::int32_t total = 0;
  for (std::int32_t& degree : degrees) {
    degree = random.between(least, most);
    total += degree;
  }
  degrees[CityId{0}] += total % 2;
  return degrees;
}

TEST(Matching, CostsWhatLemonsDoes) {
  int infeasible = 0;
  std::int64_t odd_sets = 0;
  for_random_instances(
      60, [&](const Instance& instance, MatchingOptions options, RandomDraws& random) {
        options.degrees = draw_degrees(instance.city_count, 1, 1, random);
        const MatchingResult result =
            solve_and_check(instance, options, lemon_cost(instance, options.degrees));
        infeasible += result.cost ? 0 : 1;
        odd_sets += result.statistics.tight_cuts;
      });
  EXPECT_GT(infeasible, 0);
  EXPECT_GT(odd_sets, 0);
}

TEST(Matching, AnyDegreesCostWhatLemonsDoesOnSplitCities) {
  for_random_instances(
      24, [](const Instance& instance, MatchingOptions options, RandomDraws& random) {
        const std::int32_t most = random.between(1, 5);
        options.degrees = draw_degrees(instance.city_count, random.between(0, 1), most, random);
        solve_and_check(instance, options, lemon_cost(instance, options.degrees));
      });
}

TEST(Matching, OddDegreesHoldFewOddSetsTight) {
  for_random_instances(
      30, [](const Instance& instance, MatchingOptions options, RandomDraws& random) {
        const std::int32_t most_pairs = random.between(0, 2);
        options.degrees.resize(instance.city_count);
        for (std::int32_t& degree : options.degrees) degree = 1 + 2 * random.between(0, most_pairs);
        const MatchingResult result =
            solve_and_check(instance, options, lemon_cost(instance, options.degrees));
        EXPECT_LE(result.statistics.tight_cuts, (instance.city_count - 1) / 2);
      });
}

TEST(Matching, FractionalCostsWhatGlpksDoes) {
  for_random_instances(
      16, [](const Instance& instance, MatchingOptions options, RandomDraws& random) {
        Demands demands = random_demands(instance.city_count, random.between(0, 1'000'000));
        if (random.fraction() < 0.3) demands.degrees[CityId{1}] = 0;
        options.degrees = demands.degrees;
        options.fractional = true;
        if (demands.capacity != no_capacity) options.capacity = demands.capacity;
        solve_and_check(instance, options, glpk_degree_bound(instance, demands));
      });
}

TEST(Matching, GivesTheKnownCosts) {
  SKIP_WITHOUT_SHARED_FILES();
  struct Known {
    const char* name;
    std::int32_t degree;
    double cost;
  };
  for (const Known known : {Known{"dantzig42", 1, 282},
                            {"kroA100", 1, 9281},
                            {"gr120", 1, 3104},
                            {"dantzig42", 3, 814},
                            {"kroA100", 3, 26368},
                            {"gr120", 3, 8968}}) {
    SCOPED_TRACE(fmt::format("{}, degree {}", known.name, known.degree));
    const Instance instance =
        read_instance(shared_instance_path(fmt::format("tsplib/{}.tsp", known.name))).instance;
    for (const PivotRule rule : {PivotRule::fast, PivotRule::lexicographic}) {
      const MatchingResult result = solve_and_check(
          instance, {.degrees = Degrees(instance.city_count, known.degree), .pivot_rule = rule},
          known.cost);
      EXPECT_LE(result.statistics.tight_cuts, (instance.city_count - 1) / 2);
    }
  }
}

}  // namespace
}  // namespace subtour
