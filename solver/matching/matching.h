// A cheapest perfect b-matching: each city v is an end of b(v) edges, which may repeat.
//
// The fractional problem is the primal simplex method's own (Boyd, chapter 4). For whole amounts
// the dual method goes on with nested odd sets, from each of which at least one edge must leave
// (6.4).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/instance.h"
#include "simplex/nested/simplex_options.h"
#include "solver/common/statistics.h"

namespace subtour {

// The degrees of an instance may add up to this.
inline constexpr std::int64_t most_total_degree = 1'000'000'000;

struct MatchingOptions {
  IdVector<CityId, std::int32_t> degrees;  // One for each city, none negative.
  bool fractional = false;
  std::optional<std::int32_t> capacity;  // Of each edge; only if fractional.
  PivotRule pivot_rule = PivotRule::fast;
  int threads = 0;    // 0: all cores.
  Deadline deadline;  // A run that is stopped has no matching.
};

struct MatchedEdge {
  CityId u;  // Below v.
  CityId v;
  double amount;  // A multiple of 1/2.
};

struct MatchingResult {
  Status status = Status::optimal;
  std::optional<double> cost;      // Only if optimal, like the edges.
  std::vector<MatchedEdge> edges;  // In the order of their cities.
  Statistics statistics;
};

// Requires an undirected instance. Each of its fixed edges is used at least once.
[[nodiscard]] MatchingResult solve_matching(const Instance& instance,
                                            const MatchingOptions& options);

}  // namespace subtour
