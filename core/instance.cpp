#include "core/instance.h"

#include <algorithm>

namespace subtour {

double cost_of(const Instance& instance, CityId from, CityId to) {
  if (has_coordinates(instance.metric)) {
    return point_cost(instance.metric, instance.points[from], instance.points[to]);
  }
  if (instance.metric == Metric::matrix) return instance.matrix.at(from, to);
  if (!instance.directed && to < from) std::swap(from, to);
  const auto edge =
      std::lower_bound(instance.edges.begin(), instance.edges.end(), CityPair{from, to},
                       [](const Edge& listed, const CityPair& ends) {
                         return CityPair{listed.u, listed.v} < ends;
                       });
  if (edge == instance.edges.end() || edge->u != from || edge->v != to) return forbidden;
  return edge->cost;
}

}  // namespace subtour
