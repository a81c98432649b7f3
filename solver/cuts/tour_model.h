// The LP of tours, for the search: a column for each edge, at its net cost; a base row for the
// degree of each city, in their order; and cuts that may cross.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "search/node_lp.h"
#include "separation/incidence.h"
#include "simplex/nested/lp.h"
#include "solver/cuts/cut_row.h"
#include "solver/cuts/edge_pricer.h"
#include "solver/pricing/problem.h"
#include "solver/pricing/tolls.h"

namespace subtour {

class TourModel final : public search::Model {
 public:
  // The best tour so far, or null.
  using BestTour = std::function<std::shared_ptr<const Support>()>;

  // The problem and the tolls must outlive it. Every new cut is checked against the best tour.
  TourModel(const Problem& problem, const Tolls& tolls, BestTour best_tour = {});

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const EdgePricer& pricer() const { return pricer_; }
  [[nodiscard]] EdgePricer& pricer() { return pricer_; }

  // What suits the LPs that go on from this one. `step` divides all costs, or is 0.
  [[nodiscard]] search::LpOptions options_after(const Lp<double>& subtour_lp, double step,
                                                const Deadline& deadline) const;

  [[nodiscard]] std::span<const search::RowRef> base_rows() const override { return degrees_; }
  [[nodiscard]] double cost(search::ColumnKey column) const override;
  [[nodiscard]] std::unique_ptr<search::Expander> expander(
      std::span<const search::ColumnKey> columns) const override;
  [[nodiscard]] std::unique_ptr<search::Point> point(const search::NodeLp& lp) const override;
  void check(std::span<const search::RowRef> cuts) const override;
  [[nodiscard]] double largest_dual_sum(const search::NodeLp& lp,
                                        const IdVector<RowId, double>& multipliers) const override;
  [[nodiscard]] search::Pricing price(const search::NodeLp& lp, const search::Duals& duals,
                                      SafeBound& bound) const override {
    return pricer_.price(lp, duals, bound);
  }

 private:
  const Problem& problem_;
  const Tolls& tolls_;
  BestTour best_tour_;
  FixedEdges fixed_;
  std::vector<search::RowRef> degrees_;
  EdgePricer pricer_;
};

// The same LP and basis as one with nested cuts. The cuts go into the pool.
[[nodiscard]] search::LpState state_of_nested(const Lp<double>& lp, search::Context& context);

}  // namespace subtour
