// How a solve for freight has ended.
#pragma once

#include <algorithm>
#include <cstdlib>

#include "solver/freight/freight.h"

namespace subtour::freight {

[[nodiscard]] inline bool is_within_gap(std::int64_t value, std::int64_t bound, double gap) {
  return std::abs(value - bound) <= gap * std::min(value, bound);
}

[[nodiscard]] inline Status status_of(const Standing& standing, const Options& options) {
  if (options.deadline.cancelled()) return Status::interrupted;
  if (standing.value == standing.bound) return Status::optimal;
  if (standing.value && is_within_gap(*standing.value, standing.bound, options.gap))
    return Status::feasible;
  return options.deadline.passed() ? Status::time_limit : Status::feasible;
}

}  // namespace subtour::freight
