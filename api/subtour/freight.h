// Trucks that carry goods between cities: a merchant's most profitable trip, and the cheapest trips
// by which a fleet carries everything.
//
// A trip leaves its depot, visits other cities at most once each, and comes back. A load is aboard
// from its origin to its destination, and never passes through the depot.
#pragma once

#include <subtour/problem.h>
#include <subtour/read.h>
#include <subtour/run.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace subtour::api {

struct Good {
  int from = 0;
  int to = 0;
  std::int64_t amount = 0;
  double profit = 0.0;  // For each unit. A fleet has no use for it.
};

// No number is negative. It has either a `depot` or `trucks`.
struct Freight {
  Problem roads;
  std::optional<Problem> times{};  // Of the same roads. If it is not set, they are the costs.
  std::vector<Good> goods{};       // Each with a pair of cities of its own.
  std::int64_t capacity = 0;
  std::optional<double> max_time{};    // Of one trip.
  std::optional<int> depot{};          // Of a merchant.
  std::vector<std::int64_t> trucks{};  // Of a fleet: a count for each city.
};

struct LoadedRoads : LoadedProblem {
  std::optional<Problem> times{};
};

// As `read_problem`, but a table of edges may have the column "time", which is also a role. If it
// lists any pair both ways, each row goes one way.
[[nodiscard]] LoadedRoads read_roads(Input input, const ReadOptions& options = {});

// What tables and plans call each city: its label or, if that is not its own, its number from 1.
[[nodiscard]] std::vector<std::string> freight_names(const Problem& roads);
// Refuses any other name.
[[nodiscard]] int freight_city(const Problem& roads, const std::string& name);

// A table with the columns from, to, amount and, if the freight has a depot, profit; and one with
// depot and trucks. Each fills its part of the freight, and returns warnings.
[[nodiscard]] std::vector<std::string> read_goods(Input input, Freight& freight);
[[nodiscard]] std::vector<std::string> read_trucks(Input input, Freight& freight);

struct Load {
  int from = 0;
  int to = 0;
  std::int64_t units = 0;
};

struct Trip {
  std::vector<int> route{};  // With the depot at both ends, or alone for staying at home.
  std::vector<Load> loads{};
  // A solve sets these, and nothing reads them.
  std::vector<double> times{};  // At each stop, from 0.
  double cost = 0.0;
};

struct PlanProgress {
  std::optional<double> value{};
  double bound = 0.0;
  std::int64_t nodes = 0;
};

// As the `SetOptions` of independent_set.h.
struct PlanOptions {
  double gap = 0.0;  // Stop once value and bound differ by this share of the lesser, from 0 to 1.
  std::uint64_t seed = 1;
  int threads = 0;
  std::optional<double> time_limit{};
  const std::atomic<bool>* cancel = nullptr;
  std::function<void(const PlanProgress&)> progress{};
};

struct Plan {
  Status status = Status::optimal;
  // A merchant's profit, and what none exceeds. Or a fleet's cost, if it has a plan by now, and
  // what none is below: infinity if there is no plan.
  std::optional<double> value{};
  double bound = 0.0;
  std::optional<double> gap{};  // Their difference over the lesser, unless that is 0.
  // If the costs or profits have too many digits: the step to which the solve has rounded them, in
  // the plan's favour. The value and the bound are true, but may then differ in an `optimal` plan.
  double rounding = 0.0;
  std::vector<Trip> trips{};  // A merchant has just one, and an idle truck of a fleet has none.
  std::string reason{};       // For people: why there is no plan, or why the proof was given up.
  Statistics statistics{};
};

void check_options(const PlanOptions& options);

[[nodiscard]] Plan solve_merchant(const Freight& freight, const PlanOptions& options = {});
[[nodiscard]] Plan solve_fleet(const Freight& freight, const PlanOptions& options = {});

// A row for each loading and unloading, with the truck, its stop, the time and what is then aboard.
[[nodiscard]] std::string plan_csv(const Freight& freight, const std::vector<Trip>& trips);

// Whether trips keep the rules. That they are the best is not checked.
struct PlanVerdict {
  bool valid = false;
  std::optional<double> value{};
  std::string reason{};  // If not valid.
};

[[nodiscard]] PlanVerdict verify_plan(const Freight& freight, const std::vector<Trip>& trips);
// Of a table as `plan_csv` gives it. One that is damaged is rejected like a false one.
[[nodiscard]] PlanVerdict verify_plan(const Freight& freight, Input plan);

}  // namespace subtour::api
