// The optimum of a relaxation of the travelling-salesman problem, over all edges of an instance.
#pragma once

#include <cstdint>
#include <optional>

#include "core/certificate.h"
#include "core/instance.h"
#include "solver/bound/relaxation.h"
#include "solver/statistics.h"

namespace subtour {

struct BoundOptions {
  Relaxation relaxation = Relaxation::subtour;
  Separator separator = Separator::automatic;
  PivotRule pivot_rule = PivotRule::fast;
  bool exact = false;
  bool certificate = false;  // Implies `exact`. Only for the subtour relaxation.
  int threads = 0;           // 0: all cores.
};

struct BoundResult {
  Status status = Status::optimal;
  std::optional<double> lower_bound;  // Empty if infeasible.
  // If asked for, and the status is optimal.
  std::optional<mpq_class> exact;
  std::optional<Certificate> certificate;
  std::int64_t exact_pivots = 0;  // How many of the pivots were needed in exact arithmetic.
  Statistics statistics;
};

[[nodiscard]] BoundResult solve_bound(const Instance& instance, const BoundOptions& options);

}  // namespace subtour
