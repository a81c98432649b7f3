#include "solver/pricing/matrix_network.h"

#include <utility>

#include "solver/pricing/cheapest_edges.h"

namespace subtour {

double MatrixNetwork::cost(CityId u, CityId v) const {
  if (!instance_.directed) return instance_.matrix.at(u, v);
  if (is_exit(u) == is_exit(v) || city_behind(u) == city_behind(v)) return forbidden;
  if (is_exit(v)) std::swap(u, v);
  return instance_.matrix.at(city_behind(u), city_behind(v));
}

// The edges that belong to `u`: one row of the matrix.
template <class Visit>
void MatrixNetwork::for_each_edge_of(CityId u, const Visit& visit) const {
  if (!instance_.directed) {
    const std::span<const double> row = instance_.matrix.row(u);
    for (std::int32_t v = count_of(row) - 1; v >= 0; --v) visit(Edge{u, CityId{v}, row[v]});
  } else if (is_exit(u)) {
    const std::span<const double> row = instance_.matrix.row(city_behind(u));
    for (const CityId v : IdRange<CityId>(count_of(row))) {
      if (v != city_behind(u)) visit(Edge{u, entrance_of(v), row[index_of(v)]});
    }
  }
}

std::vector<Edge> MatrixNetwork::starting_edges(const Deadline& deadline) const {
  CheapestEdges cheapest(city_count());
  for (const CityId u : IdRange<CityId>(city_count())) {
    deadline.check();
    for_each_edge_of(u, [&](const Edge& edge) { cheapest.offer(edge); });
  }
  return cheapest.table().edges([&](CityId u, CityId v) { return cost(u, v); });
}

Network::Scan MatrixNetwork::prepare_scan(const Potentials& potentials) const {
  return [&](std::int32_t first, std::int32_t last, Shortlist& list) {
    for (const CityId u : IdRange<CityId>(first, last)) {
      const double own = potentials.p(u);
      for_each_edge_of(u, [&](const Edge& edge) {
        if (list.wants(edge.cost, own + potentials.p(edge.v)))
          list.offer(edge, potentials.dual_sum(u, edge.v));
      });
      list.close_city();
    }
  };
}

}  // namespace subtour
