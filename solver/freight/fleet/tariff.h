// The duals of the master LP as a merchant's market, for each depot.
//
// A trip's reduced cost is its cost less the dual of each row times what it adds there. So a good
// has its dual as a profit, the duals of cuts lower the costs of roads, and those of depots are a
// bonus for any trip. A route that has rows of its own has a market of its own.
//
// All is scaled to large whole numbers, and rounded in the merchant's favour.
#pragma once

#include <cstdint>
#include <vector>

#include "search/node_lp.h"
#include "solver/freight/fleet/total.h"
#include "solver/freight/merchant/merchant.h"

namespace subtour::freight {

class Tariff {
 public:
  // The fleet must outlive it.
  Tariff(const Fleet& fleet, const search::NodeLp& lp, const search::Duals& duals);

  // It excludes the special routes.
  [[nodiscard]] Merchant merchant(CityId depot) const {
    return {fleet_.network, market_, depot, special_routes_};
  }
  // A trip is worth adding if its profit is above this.
  [[nodiscard]] std::int64_t floor(CityId depot) const;
  // Profits that differ by no more are much the same.
  [[nodiscard]] std::int64_t tolerance() const { return tolerance_; }
  // Of any trip from the depot with at most this profit.
  [[nodiscard]] double least_reduced_cost(CityId depot, std::int64_t profit) const;

  struct Special {
    Trip trip;
    std::int64_t profit;
  };
  // Each special route with its best load.
  [[nodiscard]] std::vector<Special> specials() const;

 private:
  void note(const Total& total, double multiplier);
  void choose_scale(bool is_ray);
  [[nodiscard]] std::int64_t scaled(double profit) const;

  const Fleet& fleet_;
  Amounts amounts_;  // That one truck can take.
  // These sums are exact.
  IdVector<GoodId, double> prices_;
  CityTable<double> rebates_;
  IdVector<CityId, double> bonuses_;
  std::vector<std::pair<const Total*, double>> special_rows_;

  std::vector<Route> special_routes_;
  double scale_ = 1.0;  // A power of two.
  std::int64_t tolerance_ = 0;
  Market market_;
};

}  // namespace subtour::freight
