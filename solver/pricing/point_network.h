// The complete graph on points, priced through a k-d tree.
#pragma once

#include "core/kd_tree.h"
#include "core/metric.h"
#include "solver/pricing/network.h"

namespace subtour {

class PointNetwork : public Network {
 public:
  // Requires a metric with coordinates.
  PointNetwork(Metric metric, const IdVector<CityId, Point>& points);

  // The number that each city had in the constructor's argument.
  [[nodiscard]] const IdVector<CityId, CityId>& originals() const { return tree_.originals(); }

  [[nodiscard]] std::int32_t city_count() const override { return originals().size(); }
  [[nodiscard]] double cost(CityId u, CityId v) const final {
    if (is_spherical(metric_)) return spherical_cost(metric_, places_[u], places_[v]);
    return point_cost(metric_, tree_.point(u), tree_.point(v));
  }
  [[nodiscard]] std::vector<Edge> starting_edges(const Deadline& deadline) const override;
  [[nodiscard]] Scan prepare_scan(const Potentials& potentials) const override;

 private:
  class TreeScan;

  Metric metric_;
  KdTree tree_;                     // Over unit vectors, for a spherical metric.
  IdVector<CityId, Point> places_;  // Only for a spherical metric.
};

}  // namespace subtour
