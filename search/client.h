// What a search needs of a problem besides its Model: the best solution so far, and advice.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "search/branching.h"
#include "search/node_lp.h"
#include "search/prices.h"
#include "search/rounds.h"

namespace subtour::search {

// Values of the objective, counted from its origin. All are infinite while there is no solution.
struct Levels {
  double best = infinity;       // Roughly that of the best solution.
  double cutoff = infinity;     // A solution above it is not worth finding.
  double improving = infinity;  // One above it is no better than the best. At least the cutoff.
};

enum class Effort : std::uint8_t { none, light, thorough };

// Runs before each pass of rounds at one node, and may add cuts and raise its bound.
using NodeHook = std::function<void(NodeLp&, NodeBound&)>;

// Several threads use it at once.
class Client {
 public:
  virtual ~Client() = default;

  // The LP from which a new search starts.
  [[nodiscard]] virtual LpState root() = 0;
  [[nodiscard]] virtual Levels levels() const = 0;
  // Whether the search may stop short of a proof.
  [[nodiscard]] virtual bool is_satisfied() const = 0;
  // No solution that is better than the best is below `bound`.
  virtual void raise_bound(double bound) = 0;

  // Takes the LP's point if it is a solution. Otherwise a heuristic may follow the point, which
  // may be as rough as the plan allows.
  virtual void look_for_solutions(const NodeLp& lp, Effort effort, std::uint64_t seed) = 0;
  // If the lower bounds of the columns leave room for no other solution than themselves, takes that
  // if it is one, and returns true.
  virtual bool take_forced_solution(const NodeLp& lp) = 0;

  // `gap` is from the node's LP up to the best solution. The search sets the cutoff.
  [[nodiscard]] virtual CutPlan plan(bool is_root, double gap) const = 0;
  // It may be empty.
  [[nodiscard]] virtual NodeHook hook(bool /*is_root*/, std::uint64_t /*seed*/) { return {}; }
  // Rows to branch on, besides the columns.
  [[nodiscard]] virtual std::vector<Candidate> row_candidates(const NodeLp& lp) const = 0;
  // Called at the root alone, while no other node exists. From now on the model need not price the
  // columns that these prices rule out for solutions up to `value`. The journal must have them.
  // Returns whether that makes a new kind of cut possible.
  virtual bool eliminate_columns(const NodeLp& /*lp*/, const Prices& /*prices*/, double /*value*/) {
    return false;
  }
};

}  // namespace subtour::search
