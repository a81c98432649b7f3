// The merchant's LP, in the terms of the search. It minimises the costs less the profits.
//
// Columns: the arcs and loops x of arcs.h, and a flow f on each path of each good. All arcs are in
// the first LP, so one that an LP lacks has been fixed at 0. Paths are priced, and never pass
// through the depot. With m the amount of a good, the rows are:
//
//   base         one arc or loop leaves each city, and one enters it
//                the times add up to at most the limit, all in a coarser unit if they are large
//                the f of a good add up to at most m (1 - loop), at its origin
//   constraints  the same at its destination; the subtour cuts of route_cuts.h
//                on each arc, all f add up to at most D x, and those of one good to at most m x
//                a route that is excluded, or too long in the true unit, lacks one of its arcs
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "search/node_lp.h"
#include "solver/freight/column_book.h"
#include "solver/freight/merchant/merchant.h"
#include "solver/freight/merchant/route_row.h"

namespace subtour::freight {

class RouteModel final : public search::Model {
 public:
  // Both must outlive it.
  RouteModel(const Merchant& merchant, const BestRoute& best);

  [[nodiscard]] const Merchant& merchant() const { return merchant_; }
  [[nodiscard]] Arcs arcs() const { return arcs_; }
  // The loops, and the arcs that some route has time for.
  [[nodiscard]] const std::vector<ArcId>& usable_arcs() const { return usable_arcs_; }
  [[nodiscard]] std::span<const search::RowRef> degree_rows() const {
    return std::span(base_rows_).first(2 * arcs_.city_count());
  }
  [[nodiscard]] const Route& path(search::ColumnKey key) const { return paths_[key]; }
  [[nodiscard]] search::Column column_for(const Route& path) const;
  [[nodiscard]] ArcValues values_of(const search::NodeLp& lp) const;
  // From the depot along the largest values, until it is home.
  [[nodiscard]] Route follow(const ArcValues& values) const;

  [[nodiscard]] std::span<const search::RowRef> base_rows() const override { return base_rows_; }
  [[nodiscard]] double cost(search::ColumnKey column) const override;
  [[nodiscard]] bool is_generated(search::ColumnKey column) const override {
    return static_cast<std::uint64_t>(column) >= first_generated_key;
  }
  [[nodiscard]] std::unique_ptr<search::Expander> expander(
      std::span<const search::ColumnKey> columns) const override;
  [[nodiscard]] std::unique_ptr<search::Point> point(const search::NodeLp& lp) const override;
  void check(std::span<const search::RowRef> cuts) const override;
  [[nodiscard]] double largest_dual_sum(const search::NodeLp& lp,
                                        const IdVector<RowId, double>& multipliers) const override;
  [[nodiscard]] search::Pricing price(const search::NodeLp& lp, const search::Duals& duals,
                                      SafeBound& bound) const override;

 private:
  void add_time_row();

  const Merchant& merchant_;
  const BestRoute& best_;
  Arcs arcs_;
  std::vector<ArcId> usable_arcs_;
  std::vector<ArcId> goods_;  // Those with a profit, and time for them.
  std::vector<search::RowRef> base_rows_;
  mutable ColumnBook<Route> paths_;
};

// The row for a good's amount, with the loop of one of its ends.
[[nodiscard]] search::RowRef amount_row(const Merchant& merchant, ArcId good, CityId end);

}  // namespace subtour::freight
