// How a run ended, and what it spent.
#pragma once

#include <array>
#include <cstdint>

#include "core/pivot_counts.h"
#include "separation/cut_source.h"

namespace subtour {

// `feasible` is for a tour that is not proved shortest, though nothing cut the run short.
enum class Status : std::uint8_t { optimal, time_limit, interrupted, infeasible, feasible };

// Wall-clock seconds. Those of nodes that are solved at the same time add up.
struct PhaseSeconds {
  double graph = 0.0;
  double primal = 0.0;
  double dual = 0.0;
  double separation = 0.0;
  double pricing = 0.0;
  double heuristic = 0.0;
};

struct Statistics {
  PivotCounts pivots;
  std::int32_t rounds = 0;  // Batches of cuts added.
  std::int32_t tight_cuts = 0;
  std::int64_t nodes = 0;                             // Of a search.
  std::array<std::int64_t, cut_source_count> cuts{};  // Rows added, by CutSource.
  PhaseSeconds seconds;

  Statistics& operator+=(const Statistics& other) {
    pivots += other.pivots;
    rounds += other.rounds;
    nodes += other.nodes;
    for (std::size_t source = 0; source < cuts.size(); ++source) cuts[source] += other.cuts[source];
    for (const auto phase :
         {&PhaseSeconds::graph, &PhaseSeconds::primal, &PhaseSeconds::dual,
          &PhaseSeconds::separation, &PhaseSeconds::pricing, &PhaseSeconds::heuristic}) {
      seconds.*phase += other.seconds.*phase;
    }
    return *this;
  }
};

}  // namespace subtour
