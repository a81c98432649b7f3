#include "solver/pricing/open_network.h"

#include <algorithm>
#include <array>
#include <utility>

namespace subtour {

double OpenNetwork::cost(CityId u, CityId v) const {
  if (v < u) std::swap(u, v);
  if (index_of(v) < inner_count_) return inner_->cost(u, v);
  return index_of(u) < inner_count_ && v == hub_of(u) ? 0.0 : forbidden;
}

// A path tends to end at lonely cities: those whose second edge is dearest.
std::vector<Edge> OpenNetwork::starting_edges(const Deadline& deadline) const {
  constexpr std::int32_t likely_ends = 32;
  std::vector<Edge> edges = inner_->starting_edges(deadline);
  IdVector<CityId, std::array<double, 2>> cheapest(inner_count_, {forbidden, forbidden});
  for (const Edge& edge : edges) {
    for (const CityId city : {edge.u, edge.v}) {
      auto& [first, second] = cheapest[city];
      second = std::min(second, std::max(first, edge.cost));
      first = std::min(first, edge.cost);
    }
  }
  std::vector<std::pair<double, CityId>> lonely;
  for (const CityId city : cheapest.ids()) lonely.emplace_back(-cheapest[city][1], city);
  const auto last = lonely.begin() + std::min(likely_ends, inner_count_);
  std::partial_sort(lonely.begin(), last, lonely.end());
  std::for_each(lonely.begin(), last, [&](const auto& end) {
    edges.push_back({end.second, hub_of(end.second), 0.0});
  });
  return edges;
}

Network::Scan OpenNetwork::prepare_scan(const Potentials& potentials) const {
  return [&, inner_scan = inner_->prepare_scan(potentials)](std::int32_t first, std::int32_t last,
                                                            Shortlist& list) {
    inner_scan(first, std::min(last, inner_count_), list);
    for (const CityId hub : IdRange<CityId>(std::clamp(inner_count_, first, last), last)) {
      for (const CityId city : IdRange<CityId>(inner_count_)) {
        // These all cost the same, so only the dual sum can tell them apart.
        if (hub_of(city) == hub)
          list.offer_by_dual_sum({hub, city, 0.0}, potentials.dual_sum(hub, city));
      }
      list.close_city();
    }
  };
}

}  // namespace subtour
