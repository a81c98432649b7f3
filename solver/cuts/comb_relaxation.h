// The bounds of the subtour LP with all blossoms, and with the combs that are found.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/deadline.h"
#include "separation/incidence.h"
#include "simplex/nested/lp.h"
#include "solver/common/statistics.h"
#include "solver/cuts/proof_log.h"
#include "solver/pricing/problem.h"
#include "solver/pricing/tolls.h"

namespace subtour {

struct CombBound {
  std::optional<double> lower_bound;  // Empty just if infeasible.
  std::vector<CityPair> columns;
  Support point;
  std::vector<Cut> tight_cuts;
};

class CombRelaxation {
 public:
  // Goes on from the optimum of the subtour LP. Both must outlive it.
  CombRelaxation(const Problem& problem, const Lp<double>& subtour_lp, bool keeps_proof);

  // Call it once. It ends at a point that violates no subtour cut and no blossom, and tells
  // `on_bound` each valid bound on the way.
  [[nodiscard]] CombBound solve(bool with_combs, const Deadline& deadline, Statistics& statistics,
                                const std::function<void(double)>& on_bound);
  // Of the best of those bounds, also after a stop. Requires that it was kept.
  [[nodiscard]] ProofTree proof();

 private:
  const Problem& problem_;
  const Lp<double>& subtour_lp_;
  Tolls tolls_;
  ProofLog log_;
  search::NodeBound bound_;
};

}  // namespace subtour
