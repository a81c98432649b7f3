// How a run ended, and what it spent.
#pragma once

#include <array>
#include <cstdint>

#include "separation/cut_source.h"
#include "simplex/pivot_counts.h"

namespace subtour {

enum class Status : std::uint8_t { optimal, time_limit, interrupted, infeasible };

// Wall-clock seconds.
struct PhaseSeconds {
  double graph = 0.0;
  double primal = 0.0;
  double dual = 0.0;
  double separation = 0.0;
  double pricing = 0.0;
};

struct Statistics {
  PivotCounts pivots;
  std::int32_t rounds = 0;  // Batches of cuts added.
  std::int32_t tight_cuts = 0;
  std::array<std::int64_t, cut_source_count> cuts{};  // Rows added, by CutSource.
  PhaseSeconds seconds;
};

}  // namespace subtour
