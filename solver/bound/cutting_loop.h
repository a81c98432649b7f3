// The cutting loop: rounds of separation, dual simplex and pricing, until no set is violated and a
// full pricing of the same basis adds nothing. In exact arithmetic it does without the shortcuts:
// no perturbation, no rough pricing, and no factors.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "separation/nested_cuts.h"
#include "simplex/nested/dual_simplex.h"
#include "simplex/nested/lp.h"
#include "solver/bound/surfaces.h"
#include "solver/common/progress.h"
#include "solver/common/statistics.h"
#include "solver/pricing/problem.h"

namespace subtour {

// Finds cuts in one surface graph, of at most so many cities, in a round counted from 0.
template <class Number>
using GraphSeparator =
    std::function<Separation(SurfaceGraph<Number>, std::int32_t size_limit, std::int32_t round)>;

// Floating point finds the LP infeasible, but its ray fails the exact check.
class FalseRay : public std::runtime_error {
 public:
  FalseRay() : std::runtime_error("rounding errors hide whether there is a solution") {}
};

template <class Number>
class CuttingLoop {
 public:
  CuttingLoop(
      const Problem& problem, Lp<Number>& lp, const SimplexOptions& options, Statistics& statistics,
      PhaseListener listener = [](Phase) {});

  // Makes any basis optimal over the edges and cuts that the LP has, as run() requires. False if
  // the problem is infeasible.
  [[nodiscard]] bool recover();
  // `first_cuts` are sets of cities, violated or not. With no separator they are all the cuts, and
  // stay in the LP even when slack. Returns the bound, or nothing if the problem is infeasible.
  // In floating point it may throw FalseRay.
  std::optional<double> run(const NestedCuts& first_cuts, const GraphSeparator<Number>& separator);

 private:
  [[nodiscard]] bool reoptimise();
  [[nodiscard]] std::optional<Ray<Number>> make_dual_pivots();
  [[nodiscard]] bool add_violated_cuts(const GraphSeparator<Number>& separator);
  void add_cuts(std::span<const RowId> rows, const NestedCuts& cuts);
  void add_priced_edges(const std::vector<Edge>& edges);
  [[nodiscard]] bool price_for_clear_gains();
  // Says that a phase starts, and times it.
  [[nodiscard]] Stopwatch enter(Phase phase, double& seconds);
  void perturb();
  bool finish_on_true_costs();

  const Problem& problem_;
  Lp<Number>& lp_;
  const SimplexOptions& options_;
  Statistics& statistics_;
  PhaseListener listener_;
  DualSimplex<Number> dual_;
  Surfaces<Number> surfaces_;
  double typical_cost_ = 0.0;
  double perturbation_ = 0.0;  // Its size now.
  std::int64_t size_limit_;
  std::int64_t pivots_at_cuts_ = -1;  // Their count when the last search added cuts, if it did.
  std::int32_t idle_rounds_ = 0;      // In a row, whose cuts led to no pivot.
};

}  // namespace subtour
