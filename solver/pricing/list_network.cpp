#include "solver/pricing/list_network.h"

#include <algorithm>

#include "solver/pricing/cheapest_edges.h"

namespace subtour {

ListNetwork::ListNetwork(std::int32_t city_count, std::span<const Edge> edges)
    : city_count_(city_count), edges_(city_count, [&](const auto& put) {
        for (const auto& [u, v, cost] : edges) {
          put(index_of(std::min(u, v)), Edge{std::min(u, v), std::max(u, v), cost});
        }
      }) {
  for (std::int32_t city = 0; city < city_count; ++city) {
    std::sort(edges_[city].begin(), edges_[city].end(),
              [](const Edge& a, const Edge& b) { return a.v < b.v; });
  }
}

double ListNetwork::cost(CityId u, CityId v) const {
  const std::span<const Edge> edges = edges_[index_of(std::min(u, v))];
  const CityId end = std::max(u, v);
  const auto edge =
      std::partition_point(edges.begin(), edges.end(), [&](const Edge& at) { return at.v < end; });
  return edge != edges.end() && edge->v == end ? edge->cost : forbidden;
}

std::vector<Edge> ListNetwork::starting_edges(const Deadline& deadline) const {
  constexpr std::uint32_t edges_per_check = 1 << 16;
  std::uint32_t count = 0;
  const auto check_now_and_then = [&] {
    if (++count % edges_per_check == 0) deadline.check();
  };
  CheapestEdges cheapest(city_count_);
  for (const Edge& edge : edges_.all()) {
    check_now_and_then();
    cheapest.offer(edge);
  }
  return cheapest.table().edges([&](CityId u, CityId v) {
    check_now_and_then();
    return cost(u, v);
  });
}

Network::Scan ListNetwork::prepare_scan(const Potentials& potentials) const {
  return [&](std::int32_t first, std::int32_t last, Shortlist& list) {
    for (std::int32_t city = first; city < last; ++city) {
      for (const Edge& edge : edges_[city]) list.offer(edge, potentials.dual_sum(edge.u, edge.v));
      list.close_city();
    }
  };
}

}  // namespace subtour
