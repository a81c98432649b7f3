#include "solver/pricing/matrix_network.h"

#include "solver/pricing/cheapest_edges.h"

namespace subtour {

std::vector<Edge> MatrixNetwork::starting_edges(const Deadline& deadline) const {
  CheapestEdges cheapest(city_count_);
  for (const CityId u : IdRange<CityId>(city_count_)) {
    deadline.check();
    const std::span<const double> row = matrix_.row(u);
    for (std::int32_t v = count_of(row) - 1; v >= 0; --v) cheapest.offer({u, CityId{v}, row[v]});
  }
  return cheapest.table().edges([&](CityId u, CityId v) { return cost(u, v); });
}

Network::Scan MatrixNetwork::prepare_scan(const Potentials& potentials) const {
  return [&](std::int32_t first, std::int32_t last, Shortlist& list) {
    for (const CityId u : IdRange<CityId>(first, last)) {
      const std::span<const double> row = matrix_.row(u);
      const double own = potentials.p(u);
      for (std::int32_t at = count_of(row) - 1; at >= 0; --at) {
        const CityId v{at};
        if (list.wants(row[at], own + potentials.p(v))) list.offer({u, v, row[at]}, potentials.pull(u, v));
      }
      list.close_city();
    }
  };
}

}  // namespace subtour
