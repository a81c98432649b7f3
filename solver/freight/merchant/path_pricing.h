// The cheapest path of a good, at the duals of the merchant's LP.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "solver/freight/merchant/route_model.h"

namespace subtour::freight {

class PathPricing {
 public:
  struct Path {
    Route cities;  // Empty if there is none within the limit.
    double charge;
  };

  // The model must outlive it.
  PathPricing(const RouteModel& model, const search::NodeLp& lp, const search::Duals& duals);

  // By Dijkstra's method, on the arcs that the LP has open and that leave time for the good. The
  // charge is exact. O(n^2).
  [[nodiscard]] Path cheapest(ArcId good, double limit);

 private:
  void note(const search::Row& row, double multiplier);
  [[nodiscard]] Path search(CityId from, CityId to, double charge, double limit) const;

  const RouteModel& model_;
  Arcs arcs_;
  ArcValues charges_;  // For any good. Infinite on a closed arc.
  std::multimap<ArcId, std::pair<ArcId, double>> own_charges_;  // By good.
};

}  // namespace subtour::freight
