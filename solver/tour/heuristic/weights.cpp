#include "solver/tour/heuristic/weights.h"

#include <cmath>
#include <vector>

namespace subtour {
namespace {

// The largest cost comes to about 2^42, which leaves room for dearer edges. Costs so far above the
// median that they must stand for missing edges do not count.
double scale_for(std::span<const RankedEdge> sample, const Tolls& tolls) {
  std::vector<double> sizes;
  for (const auto& [edge, rank] : sample) {
    if (const double cost = tolls.net_cost(edge); cost != 0.0) sizes.push_back(std::abs(cost));
  }
  if (sizes.empty()) return 0x1p20;
  const auto median = sizes.begin() + count_of(sizes) / 2;
  std::nth_element(sizes.begin(), median, sizes.end());
  const double largest = std::min(*std::max_element(median, sizes.end()), *median * 0x1p24);
  return std::ldexp(1.0, std::min(42 - std::ilogb(largest), 1000));
}

}  // namespace

Weights::Weights(const Network& network, const Tolls& tolls, const Potentials& potentials,
                 std::span<const RankedEdge> sample)
    : network_(network), scale_(scale_for(sample, tolls)), cities_(network.city_count()) {
  for (const CityId city : cities_.ids())
    cities_[city] = {tolls.at(city), scaled(potentials.p(city) - tolls.at(city))};
}

long double Weights::of_tour(double length, std::span<const Edge> fixed_edges) const {
  long double net = length;
  long double shifts = 0.0;
  const auto take_off = [&](const City& city, int times) {
    net -= times * city.toll;
    shifts += times * city.shift;
  };
  for (const City& city : cities_) take_off(city, 2);
  for (const auto& [u, v, cost] : fixed_edges) {
    net -= cost;
    take_off(cities_[u], -1);
    take_off(cities_[v], -1);
  }
  return net * scale_ - shifts;
}

}  // namespace subtour
