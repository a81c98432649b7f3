// A whole solve for a heaviest independent set, with its limits and reports.
#pragma once

#include <cstdint>
#include <functional>

#include "core/deadline.h"
#include "core/weighted_graph.h"
#include "solver/common/statistics.h"
#include "solver/independent_set/settings.h"

namespace subtour::mis {

struct Standing {
  std::int64_t weight;
  std::int64_t bound;
  std::int64_t nodes;  // Of both searches.
};

struct Options {
  Settings settings{};
  double gap = 0.0;  // It stops once the bound is within this share of the weight.
  int threads = 0;
  Deadline deadline{};
  std::function<void(const Standing&)> progress{};  // After the reductions, and after each turn.
};

struct Result {
  Status status;
  Vertices vertices;  // Ascending, and a maximal set.
  Standing standing;
  Effort effort;
  const char* reason = "";  // If it has given up.
};

// Requires weights of 0 or more that add up to less than 2^53.
[[nodiscard]] Result solve(const WeightedGraph& graph, const Options& options);

}  // namespace subtour::mis
