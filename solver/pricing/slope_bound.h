// A second bound on the reduced costs between a city and a box, for cities along a line.
//
// There the cuts form one long chain, and the dual sum between two cities grows as fast as their
// distance: all n^2 reduced costs are near zero. The usual bound takes the nearest corner of a box
// with the largest dual sum in it, and so never skips one. This bound measures a height h along the
// line. An edge costs at least the difference in height, so only p + h need be bounded, and that
// is nearly level.
#pragma once

#include "core/kd_tree.h"
#include "core/metric.h"
#include "solver/pricing/potentials.h"

namespace subtour {

class SlopeBound {
 public:
  // Requires a metric that is not spherical. The arguments must outlive the object.
  SlopeBound(const KdTree& tree, Metric metric, const Potentials& potentials);

  // No edge from the city into the box has a lower reduced cost.
  [[nodiscard]] double least_reduced_cost(CityId city, BoxId box) const;

 private:
  // The largest p + h over some cities: as it is, and less twice the q that the city shares with
  // the first or the last place of their span.
  struct Summary {
    TreeSpan span;
    double plain;
    double to_first;
    double to_last;
  };

  [[nodiscard]] double height(CityId city) const;
  [[nodiscard]] Summary summary_of(CityId city) const;
  [[nodiscard]] Summary joined(const Summary& a, const Summary& b) const;

  const KdTree& tree_;
  const Potentials& potentials_;
  Point slope_{};
  double margin_ = 0.0;  // By which an edge may cost less than its difference in height.
  IdVector<BoxId, Summary> summaries_;
};

}  // namespace subtour
