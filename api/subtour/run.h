// What all solves have in common: how they pivot, report and end.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace subtour::api {

// For the simplex method, as far as the Held-Karp bound.
enum class PivotRule {
  fast,           // Falls back on the lexicographic rules in a stall.
  lexicographic,  // Boyd's rules throughout.
};

struct Progress {
  std::string phase;  // A word to show. The set of words may change.
  int round = 0;
  double lower_bound = 0.0;        // The best so far, and valid.
  std::optional<double> length{};  // Of the best tour so far, in `solve_tour`.
  std::int64_t nodes = 0;          // That branch-and-cut has solved.
};

// A `feasible` answer is not proved best, though nothing cut the solve short.
enum class Status { optimal, infeasible, time_limit, cancelled, feasible };

struct Pivots {
  std::int64_t primal = 0;
  std::int64_t dual = 0;
  std::int64_t degenerate = 0;  // Those of either kind that left the objective as it was.
};

struct CutCount {
  std::string source;  // Such as "mincut" or "comb". Later versions may have more.
  std::int64_t added = 0;
};

// Wall-clock time. That of nodes which are solved at once adds up.
struct Seconds {
  double graph = 0.0;
  double primal = 0.0;
  double dual = 0.0;
  double separation = 0.0;
  double pricing = 0.0;
  double heuristic = 0.0;
};

struct Statistics {
  Pivots pivots{};
  int rounds = 0;      // Batches of cuts added.
  int tight_cuts = 0;  // In the final basis; for a tour, in that of the Held-Karp LP.
  std::int64_t nodes = 0;
  std::vector<CutCount> cuts{};
  Seconds seconds{};
};

}  // namespace subtour::api
