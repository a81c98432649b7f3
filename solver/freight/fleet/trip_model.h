// The master LP of the fleet, in the terms of the search. A column is a loaded trip, and its value
// the number of trucks that make it. The base rows carry each good at least in full, and keep each
// depot within its trucks. What is carried beyond an amount can simply be left behind.
//
// A depot's trucks can each gain at most the profit of its merchant (see tariff.h). So any duals
// give a bound, once that profit is bounded.
#pragma once

#include <atomic>
#include <memory>
#include <span>
#include <vector>

#include "search/node_lp.h"
#include "solver/freight/column_book.h"
#include "solver/freight/fleet/tariff.h"

namespace subtour::freight {

enum class PricingMode : std::uint8_t {
  heuristic,  // It proves nothing.
  exact,      // Where the heuristic finds no trip.
  bounding,   // Exact in any case, and it goes on from the depots that are done.
};

class TripModel final : public search::Model {
 public:
  // The fleet must outlive it.
  TripModel(const Fleet& fleet, const Settings& settings);

  // Between solves.
  void set_mode(PricingMode mode) { mode_ = mode; }
  // Call it before bounding at other duals.
  void forget_depots() { done_.assign(fleet_.depots.size(), std::nullopt); }

  [[nodiscard]] const Trip& trip(search::ColumnKey key) const { return trips_[key]; }
  [[nodiscard]] search::Column column_for(Trip trip) const;
  [[nodiscard]] TripShares shares_of(const search::NodeLp& lp) const;
  [[nodiscard]] static RowId row_of(GoodId good) { return RowId{index_of(good)}; }

  [[nodiscard]] std::span<const search::RowRef> base_rows() const override { return base_rows_; }
  [[nodiscard]] double cost(search::ColumnKey column) const override {
    return 1.0 * length_of(trip(column).route, fleet_.costs);
  }
  [[nodiscard]] bool is_generated(search::ColumnKey /*column*/) const override { return true; }
  [[nodiscard]] std::unique_ptr<search::Expander> expander(
      std::span<const search::ColumnKey> columns) const override;
  [[nodiscard]] std::unique_ptr<search::Point> point(const search::NodeLp& lp) const override;
  void check(std::span<const search::RowRef> /*cuts*/) const override {}
  [[nodiscard]] double largest_dual_sum(const search::NodeLp& lp,
                                        const IdVector<RowId, double>& multipliers) const override;
  [[nodiscard]] search::Pricing price(const search::NodeLp& lp, const search::Duals& duals,
                                      SafeBound& bound) const override;

 private:
  [[nodiscard]] std::vector<Trip> improve_routes(const search::NodeLp& lp,
                                                 const Tariff& tariff) const;
  [[nodiscard]] std::vector<Trip> search_exactly(const search::NodeLp& lp, const Tariff& tariff,
                                                 SafeBound& bound) const;

  const Fleet& fleet_;
  Settings settings_;
  PricingMode mode_ = PricingMode::exact;
  std::vector<search::RowRef> base_rows_;
  mutable std::vector<std::optional<std::int64_t>> done_;  // The bound on each depot's profit.
  mutable ColumnBook<Trip> trips_;
  mutable std::atomic<std::uint64_t> pricings_ = 0;
};

}  // namespace subtour::freight
