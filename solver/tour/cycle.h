// A tour in the solver's terms.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <span>
#include <vector>

#include "solver/pricing/problem.h"

namespace subtour {

// A cycle through all cities of a problem, the first not repeated.
using Cycle = std::vector<CityId>;

// The sum of its costs. Nothing if it uses a missing edge or lacks a fixed one. Throws
// std::logic_error unless it lists every city once.
[[nodiscard]] std::optional<mpq_class> exact_length_of(const Problem& problem,
                                                       std::span<const CityId> cycle);
// The same rounded down, or `forbidden`.
[[nodiscard]] double length_of(const Problem& problem, std::span<const CityId> cycle);

}  // namespace subtour
