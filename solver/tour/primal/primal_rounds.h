// Primal cutting planes (Padberg and Hong; Stratopoulos, chapters 3 to 6).
//
// The LP rests at a tour, and each round finds a non-degenerate pivot. If that leads to a tour, it
// is taken. If not, cuts that are tight at the tour block it. Once no such pivot is left among all
// edges, the duals prove the tour shortest.
//
// Invariant: between rounds the LP's point is the tour, which never gets longer.
#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "simplex/general/primal_simplex.h"
#include "solver/tour/search/tour_search.h"

namespace subtour {

struct PrimalPlan {
  std::int32_t most_rounds;
  std::int32_t most_gomory_rounds;
};

class PrimalRounds {
 public:
  // Requires an LP that was just made from state_for_tour(). The incumbent hears of each new tour.
  PrimalRounds(TourSearch& search, search::NodeLp& lp, Cycle tour, std::uint64_t seed);

  // Raises the bound above the incumbent's cutoff, unless the cuts or the plan run out.
  void run(const PrimalPlan& plan, search::NodeBound& bound);

  [[nodiscard]] const Cycle& tour() const { return tour_; }
  // Where the last non-degenerate pivot led, or at first the tour.
  [[nodiscard]] const Support& point() const { return point_; }
  // The cuts whose logicals are nonbasic.
  [[nodiscard]] std::vector<search::RowRef> binding_cuts() const;

 private:
  using Pivot = general::PrimalSimplex::Pivot;

  [[nodiscard]] std::variant<Pivot, general::End> find_step();
  // Each of these is false if it has changed nothing.
  [[nodiscard]] bool add_priced_edges(search::NodeBound& bound);
  [[nodiscard]] bool augment(const Pivot& pivot);
  [[nodiscard]] bool add_primal_cuts();
  [[nodiscard]] bool add_component_cuts();
  [[nodiscard]] bool add_gomory_cuts(const Pivot& pivot);
  [[nodiscard]] bool add_tight(std::vector<Cut> cuts);
  [[nodiscard]] bool add_tight(std::vector<search::RowRef> cuts);

  TourSearch& search_;
  search::NodeLp& lp_;
  Cycle tour_;
  std::uint64_t seed_;
  general::PrimalSimplex simplex_;
  Support point_;
};

}  // namespace subtour
