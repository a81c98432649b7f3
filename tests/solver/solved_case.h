// What the tests of the heuristic share.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "solver/bound/relaxation.h"
#include "solver/cuts/cut_point.h"
#include "solver/tour/heuristic/heuristic.h"

namespace subtour {

// An instance with its subtour LP, solved as far as it goes before the phase `stop`.
struct SolvedCase {
  explicit SolvedCase(Instance given, const TourShape& shape = {}, std::optional<Phase> stop = {})
      : instance(std::move(given)),
        problem(tour_problem(instance, shape)),
        solver(problem, options, statistics, [stop](Phase phase) {
          if (phase == stop) throw Stopped();
        }) {
    try {
      bound = solver.solve(Relaxation::subtour);
    } catch (const Stopped&) {
      bound.reset();
    }
  }

  [[nodiscard]] Support point() const { return support_of(*solver.lp()); }
  [[nodiscard]] TourHeuristic heuristic() const {
    return {problem, Tolls(problem, *solver.lp(), 0.0), *solver.lp()};
  }

  Instance instance;
  Problem problem;
  SimplexOptions options;
  Statistics statistics;
  RelaxationSolver solver;
  std::optional<double> bound;
};

inline Cycle cities_in_order(std::int32_t count) {
  Cycle cycle;
  for (const CityId city : IdRange<CityId>(count)) cycle.push_back(city);
  return cycle;
}

inline void expect_cycle(const Problem& problem, const Cycle& cycle) {
  Cycle sorted = cycle;
  std::sort(sorted.begin(), sorted.end());
  ASSERT_EQ(sorted, cities_in_order(problem.originals.size()));
  for (const Edge& edge : problem.fixed_edges) {
    const auto apart = std::abs(std::find(cycle.begin(), cycle.end(), edge.u) -
                                std::find(cycle.begin(), cycle.end(), edge.v));
    EXPECT_TRUE(apart == 1 || apart == count_of(cycle) - 1);
  }
}

inline double shortest_by_enumeration(const Instance& instance) {
  Cycle order = cities_in_order(instance.city_count);
  double shortest = forbidden;
  do {
    double length = 0.0;
    std::size_t fixed = 0;
    for (std::size_t at = 0; at < order.size(); ++at) {
      const CityId from = order[at];
      const CityId to = order[(at + 1) % order.size()];
      length += cost_of(instance, from, to);
      fixed += std::ranges::count_if(instance.fixed_edges, [&](const CityPair& pair) {
        return pair == CityPair{from, to} || (!instance.directed && pair == CityPair{to, from});
      });
    }
    if (fixed == instance.fixed_edges.size()) shortest = std::min(shortest, length);
  } while (std::next_permutation(order.begin() + 1, order.end()));
  return shortest;
}

}  // namespace subtour
