// What a search has spent.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/phase_seconds.h"
#include "core/pivot_counts.h"

namespace subtour::search {

struct Statistics {
  PivotCounts pivots{};
  std::int32_t rounds = 0;
  std::int64_t nodes = 0;
  std::int64_t column_branchings = 0;
  std::int64_t row_branchings = 0;
  std::int64_t fixed_columns = 0;    // By their reduced costs, at either bound.
  std::vector<std::int64_t> cuts{};  // Rows added, by Row::kind.
  PhaseSeconds seconds{};

  void count_cuts(std::size_t kind, std::int64_t count) {
    cuts.resize(std::max(cuts.size(), kind + 1));
    cuts[kind] += count;
  }

  Statistics& operator+=(const Statistics& other) {
    pivots += other.pivots;
    rounds += other.rounds;
    nodes += other.nodes;
    column_branchings += other.column_branchings;
    row_branchings += other.row_branchings;
    fixed_columns += other.fixed_columns;
    for (std::size_t kind = 0; kind < other.cuts.size(); ++kind) count_cuts(kind, other.cuts[kind]);
    seconds += other.seconds;
    return *this;
  }
};

}  // namespace subtour::search
