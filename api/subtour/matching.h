// Cheapest perfect b-matchings: each city is an end of as many edges as its degree says.
#pragma once

#include <subtour/problem.h>
#include <subtour/run.h>

#include <atomic>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace subtour::api {

// What is not explained here is as in the `Options` of bound.h.
struct MatchingOptions {
  // The same for all cities, or one for each. None is negative.
  std::variant<int, std::vector<int>> degrees = 1;
  bool fractional = false;        // Allow halves of edges.
  std::optional<int> capacity{};  // If fractional: use no edge more often than this, 1 or more.
  int threads = 0;
  std::optional<double> time_limit{};
  const std::atomic<bool>* cancel = nullptr;
  PivotRule pivot_rule = PivotRule::fast;
};

struct MatchedEdge {
  int from = 0;  // Below `to`.
  int to = 0;
  double cost = 0.0;    // Of one unit.
  double amount = 0.0;  // Whole or, if fractional, a multiple of 1/2.
};

struct Matching {
  Status status = Status::optimal;
  std::optional<double> cost{};      // Only if optimal, like the edges.
  std::vector<MatchedEdge> edges{};  // In the order of their cities.
  std::string reason{};              // If infeasible: why, for people.
  Statistics statistics{};
};

// What the degrees of a problem may add up to.
[[nodiscard]] int most_total_degree();

// Refuses what `solve_matching` would refuse for any problem, so that none need be read first.
void check_options(const MatchingOptions& options);

// Refuses what `solve_matching` would refuse for any options: a problem that is directed.
void check_can_match(const Problem& problem);

// Each fixed edge of the problem is used at least once.
[[nodiscard]] Matching solve_matching(const Problem& problem, const MatchingOptions& options = {});

}  // namespace subtour::api
