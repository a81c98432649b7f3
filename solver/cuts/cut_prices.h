// What the multipliers of an LP with crossing rows prove about all edges.
//
// As in Potentials, they are first rounded to a grid on which every sum of them is exact, and those
// of cuts are kept from being negative. So the bound is valid whatever the multipliers were. With a
// reserve it holds for the tours that use only its edges, which are all that matter.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/exact_sum.h"
#include "solver/cuts/cut_lp.h"
#include "solver/pricing/shortlist.h"

namespace subtour {

class CutPrices {
 public:
  // For the duals. The LP must not change while it is in use.
  explicit CutPrices(const CutLp& lp) : CutPrices(lp, lp.lp().duals(), 1.0) {}
  // For a ray all costs count as 0, and a bound above 0 proves that there is no solution.
  CutPrices(const CutLp& lp, const Ray<double>& ray) : CutPrices(lp, ray, 0.0) {}

  [[nodiscard]] double bound() const { return bound_; }
  // Edges worth adding: a few at each city.
  [[nodiscard]] const std::vector<Edge>& wanted() const { return wanted_; }
  // Whether the bound is above `level` once a column leaves the end where it costs least.
  [[nodiscard]] bool rules_out_move(VarId column, double level) const;
  [[nodiscard]] double reduced_cost(VarId column) const;
  // The edges that a tour no longer than `level` may use. Nothing if they are more than `most`.
  [[nodiscard]] std::optional<CutContext::Reserve> survivors(double level, std::size_t most) const;

 private:
  CutPrices(const CutLp& lp, const IdVector<RowId, double>& multipliers, double cost_weight);

  void round_to_grid();
  [[nodiscard]] ExactSum bound_over_lp() const;
  [[nodiscard]] double pull(VarId column) const;
  // The edges with a reduced cost of at most `limit`, each with that as its rank.
  [[nodiscard]] std::optional<std::vector<RankedEdge>> edges_up_to(double limit,
                                                                   std::size_t most) const;
  [[nodiscard]] std::optional<std::vector<RankedEdge>> scan_all_edges(double limit,
                                                                      std::size_t most) const;
  void price_reserve();

  const CutLp& lp_;
  double cost_weight_;
  IdVector<RowId, double> multipliers_;
  std::vector<double> reserve_pulls_;
  double bound_ = 0.0;
  std::vector<Edge> wanted_;
};

}  // namespace subtour
