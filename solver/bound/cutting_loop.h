// The cutting loop: rounds of separation, dual simplex and pricing, until no set is violated and a
// full pricing of the same basis adds nothing.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "separation/nested_cuts.h"
#include "simplex/dual_simplex.h"
#include "simplex/lp.h"
#include "solver/bound/surfaces.h"
#include "solver/problem.h"
#include "solver/statistics.h"

namespace subtour {

// Finds cuts in one surface graph, of at most so many cities, in a round counted from 0.
using GraphSeparator =
    std::function<Separation(SurfaceGraph<double>, std::int32_t size_limit, std::int32_t round)>;

class CuttingLoop {
 public:
  // Requires a basis that is optimal over the edges and cuts that the LP has.
  CuttingLoop(const Problem& problem, Lp<double>& lp, const SimplexOptions& options,
              Statistics& statistics);

  // `first_cuts` are sets of cities, violated or not. With no separator they are all the cuts, and
  // stay in the LP even when slack. Returns the bound, or nothing if the problem is infeasible.
  std::optional<double> run(const NestedCuts& first_cuts, const GraphSeparator& separator);

 private:
  [[nodiscard]] bool reoptimise();
  [[nodiscard]] bool add_violated_cuts(const GraphSeparator& separator);
  void add_cuts(std::span<const RowId> rows, const NestedCuts& cuts);
  void add_priced_edges(const std::vector<Edge>& edges);
  void perturb();
  [[nodiscard]] bool finish_on_true_costs();

  const Problem& problem_;
  Lp<double>& lp_;
  const SimplexOptions& options_;
  Statistics& statistics_;
  DualSimplex<double> dual_;
  Surfaces<double> surfaces_;
  double typical_cost_;
  double perturbation_ = 0.0;  // Its size now.
  std::int64_t size_limit_;
};

}  // namespace subtour
