// Branch-price-and-cut for the merchant: a client of search/.
#pragma once

#include <cstdint>
#include <vector>

#include "search/search.h"
#include "solver/freight/merchant/route_model.h"

namespace subtour::freight {

class RouteBranching final : public search::Client {
 public:
  // The merchant and `best` must outlive it.
  RouteBranching(const Merchant& merchant, BestRoute& best, const Settings& settings);

  // At the deadline it throws Stopped, and can then go on.
  search::Failure run(const Deadline& deadline, search::Statistics& statistics,
                      std::int64_t pivots = search::Options().pivots);
  [[nodiscard]] const RouteModel& model() const { return model_; }
  [[nodiscard]] const search::Pool& pool() const { return context_.pool; }

  [[nodiscard]] search::LpState root() override;
  [[nodiscard]] search::Levels levels() const override;
  [[nodiscard]] bool is_satisfied() const override { return best_.is_enough(); }
  void raise_bound(double bound) override;
  void look_for_solutions(const search::NodeLp& lp, search::Effort effort,
                          std::uint64_t seed) override;
  bool take_forced_solution(const search::NodeLp& lp) override;
  [[nodiscard]] search::CutPlan plan(bool is_root, double gap) const override;
  [[nodiscard]] std::vector<search::Candidate> row_candidates(
      const search::NodeLp& lp) const override;

 private:
  // Lifted cycles and mod-k cuts.
  [[nodiscard]] std::vector<search::RowRef> separate(const search::NodeLp& lp,
                                                     std::uint64_t seed) const;
  void offer(const Route& route);

  const Merchant& merchant_;
  BestRoute& best_;
  Settings settings_;
  RouteModel model_;
  search::Context context_;
  search::Tree tree_;
};

}  // namespace subtour::freight
