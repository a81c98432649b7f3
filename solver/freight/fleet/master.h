// All that is done with the master LP, in stages that can be stopped and go on:
//
//   root     column generation by heuristics alone, with capacity cuts
//   bounds   exact pricing, at duals between the LP's and those of full trucks. No trip gains at
//            the latter, and the nearer the duals are to them, the sooner pricing ends
//   tree     branch-and-price
//
// Dives get a share of each turn. One fixes the routes with the most trucks but not their loads,
// generates columns again, rounds each point, and mends the last.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "solver/freight/fleet/trip_branching.h"

namespace subtour::freight {

class Master {
 public:
  // The fleet and `best` must outlive it. Requires a good and a depot.
  Master(const Fleet& fleet, BestPlan& best, const Settings& settings);

  // Returns once `best` has had enough, or no more can be proved. At the deadline it throws
  // Stopped, and can then go on.
  search::Failure run(const Deadline& deadline);
  [[nodiscard]] const search::Statistics& statistics() const { return statistics_; }

 private:
  using LpRef = std::unique_ptr<search::NodeLp>;

  void add_best_plan();
  [[nodiscard]] bool generate(LpRef& lp, double least_gain);
  void drop_columns(LpRef& lp);
  [[nodiscard]] bool solve_root();
  void prove_bound();
  void dive();
  [[nodiscard]] bool fix_routes();
  search::Failure branch();

  const Fleet& fleet_;
  BestPlan& best_;
  Settings settings_;
  search::Statistics statistics_;
  TripModel model_;
  search::Context context_;
  LpRef root_;
  bool has_root_ = false;
  double caution_;            // The share of the duals of full trucks in the next bound.
  bool is_bounding_ = false;  // That bound was begun, so the root must stay as it is.
  LpRef dive_;
  std::map<Route, double> fixed_;  // Trucks, in that dive.
  std::int32_t dives_ = 0;
  bool can_dive_;
  std::optional<TripBranching> branching_;
  search::Tree tree_;
};

}  // namespace subtour::freight
