// Branch-and-price for the fleet: a client of search/. It branches on totals: of trips, of visits
// and of roads while it can, then on the trucks of one route, and at last on their load of a good.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "search/search.h"
#include "solver/freight/fleet/trip_model.h"

namespace subtour::freight {

class TripBranching final : public search::Client {
 public:
  // The first three must outlive it.
  TripBranching(const Fleet& fleet, const TripModel& model, BestPlan& best,
                const Settings& settings, search::LpState root)
      : fleet_(fleet), model_(model), best_(best), settings_(settings), root_(std::move(root)) {}

  [[nodiscard]] search::LpState root() override { return root_; }
  [[nodiscard]] search::Levels levels() const override;
  [[nodiscard]] bool is_satisfied() const override { return best_.is_enough(); }
  void raise_bound(double bound) override { best_.raise_bound(bound); }
  void look_for_solutions(const search::NodeLp& lp, search::Effort effort,
                          std::uint64_t seed) override;
  bool take_forced_solution(const search::NodeLp& /*lp*/) override { return false; }
  [[nodiscard]] search::CutPlan plan(bool is_root, double gap) const override;
  [[nodiscard]] std::vector<search::Candidate> row_candidates(
      const search::NodeLp& lp) const override;

 private:
  const Fleet& fleet_;
  const TripModel& model_;
  BestPlan& best_;
  Settings settings_;
  search::LpState root_;
};

}  // namespace subtour::freight
