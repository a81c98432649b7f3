// Solves one relaxation of a problem from the start, and keeps the LP.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "simplex/nested/lp.h"
#include "simplex/nested/simplex_options.h"
#include "solver/bound/cutting_loop.h"
#include "solver/common/statistics.h"
#include "solver/pricing/problem.h"

namespace subtour {

enum class Relaxation : std::uint8_t {
  two_factor,  // Degrees and bounds.
  treetope,    // Also the cuts of a cheapest spanning tree (Boyd, chapter 7).
  treetope_x,  // Then those of heaviest spanning trees of the point, until none is violated.
  subtour,     // All cuts.
  blossom,     // And all blossoms. RelaxationSolver takes this and the next as far as `subtour`.
  comb,        // And the combs that are found.
};

enum class Separator : std::uint8_t { automatic, decomposition, mincut };

// The problem and the options must outlive it.
class RelaxationSolver {
 public:
  RelaxationSolver(
      const Problem& problem, const SimplexOptions& options, Statistics& statistics,
      PhaseListener listener = [](Phase) {})
      : problem_(problem),
        options_(options),
        statistics_(statistics),
        listener_(std::move(listener)) {}

  // The optimum over the whole network, rounded down; nothing if the problem is infeasible.
  std::optional<double> solve(Relaxation relaxation, Separator separator = Separator::automatic);
  // The same for a problem of perfect b-matching, whose cuts are the odd sets.
  std::optional<double> solve_with_odd_sets();

  // There from the first pivot on.
  [[nodiscard]] const std::optional<Lp<double>>& lp() const { return lp_; }
  // Of a directed problem: the optimum of the assignment problem, once that is known.
  [[nodiscard]] double degree_bound() const { return degree_bound_; }

 private:
  using FirstCuts = std::function<NestedCuts(const std::vector<Edge>& starting_edges)>;

  [[nodiscard]] bool solve_degrees(const FirstCuts& first_cuts);
  std::optional<double> solve_with_cuts(const GraphSeparator<double>& separator);

  const Problem& problem_;
  const SimplexOptions& options_;
  Statistics& statistics_;
  PhaseListener listener_;
  std::optional<Lp<double>> lp_;
  NestedCuts first_cuts_;
  double degree_bound_ = -infinity;
};

}  // namespace subtour
