// A point of the merchant's LP, and the constraints that it violates.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "solver/freight/merchant/route_model.h"

namespace subtour::freight {

class RoutePoint final : public search::Point {
 public:
  // The model must outlive it.
  RoutePoint(const RouteModel& model, ArcValues values)
      : model_(model), values_(std::move(values)) {}

  void add_flow(std::span<const CityId> path, double flow);

  [[nodiscard]] std::vector<search::RowRef> violated_constraints() override;
  [[nodiscard]] double violation(const search::Row& row) override;
  [[nodiscard]] double merit(const search::Row& row) override;

 private:
  [[nodiscard]] search::RowRef flow_row(ArcId good, ArcId arc) const;

  const RouteModel& model_;
  ArcValues values_;
  std::map<std::pair<ArcId, ArcId>, double> flows_;  // By good and arc, as in a RouteSum.
};

}  // namespace subtour::freight
