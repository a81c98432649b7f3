// What the two simplex methods are told, and what they answer.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "core/deadline.h"
#include "core/ids.h"
#include "core/safe_bound.h"

namespace subtour::general {

struct Options {
  double typical_cost = 1.0;                  // Perturbations are relative to it.
  std::int64_t pivots_before_roughness = 50;  // In one solve. See Limits.
  Deadline deadline{};
  std::function<void()> after_pivot{};  // For tests of invariants.
};

struct Limits {
  std::int64_t pivots = std::numeric_limits<std::int64_t>::max();
  double objective = infinity;  // The dual method stops above it.
  // If above 0, a solve by the dual method that has grown long overlooks variables that are no
  // further than this outside their bounds. They take many pivots, for little of the objective.
  double roughness = 0.0;
};

enum class End : std::uint8_t {
  optimal,
  rough,  // Optimal but for the roughness. The duals are as feasible as ever.
  infeasible,
  unbounded,
  cut_off,
  unfinished,  // The pivots ran out, or rounding errors left none to make.
};

struct Outcome {
  End end;
  // If infeasible: multipliers under which the rows ask for more than the columns can give.
  IdVector<RowId, double> ray{};
};

// After so many, the factors have grown enough for new ones to pay.
inline constexpr std::int32_t pivots_per_factorisation = 120;

}  // namespace subtour::general
