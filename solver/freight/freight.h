// Whole solves for a merchant and for a fleet, with their limits and reports.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/deadline.h"
#include "core/freight.h"
#include "solver/common/statistics.h"
#include "solver/freight/settings.h"

namespace subtour::freight {

struct Standing {
  std::optional<std::int64_t> value;  // The profit or the cost of the best plan, if there is one.
  std::int64_t bound;
  std::int64_t nodes;
};

struct Options {
  Settings settings{};
  double gap = 0.0;  // It stops once the value and the bound differ by this share of the lesser.
  int threads = 0;
  Deadline deadline{};
  std::function<void(const Standing&)> progress{};  // Now and then, one call at a time.
};

struct Result {
  Status status = Status::feasible;
  Standing standing{};
  std::vector<Trip> trips{};  // None for a truck that stays at home.
  search::Statistics statistics{};
  search::Failure failure = search::Failure::none;
  // If there is no plan: a good that no truck could carry even alone, if there is one.
  std::optional<Good> stranded{};
};

// Both require amounts and a capacity of at most 10^9, and sums of costs or profits below 2^50.
[[nodiscard]] Result solve_merchant(const Freight& freight, CityId depot, const Options& options);
[[nodiscard]] Result solve_fleet(const Freight& freight, const Options& options);

}  // namespace subtour::freight
