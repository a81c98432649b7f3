#include "core/lp_solution.h"

#include <algorithm>
#include <tuple>

namespace subtour {

std::vector<LpSolution::CityEdge> LpSolution::city_edges() const {
  std::vector<CityEdge> edges;
  for (const Column& column : columns) {
    const bool is_forward = is_split ? column.u % 2 == 1 : column.u < column.v;
    const std::optional<CityId> from = city_at(is_forward ? column.u : column.v);
    const std::optional<CityId> to = city_at(is_forward ? column.v : column.u);
    if (column.value > 0.0 && from && to && from != to)
      edges.push_back({*from, *to, column.cost, column.value});
  }
  std::sort(edges.begin(), edges.end(), [](const CityEdge& a, const CityEdge& b) {
    return std::tie(a.u, a.v) < std::tie(b.u, b.v);
  });
  return edges;
}

}  // namespace subtour
