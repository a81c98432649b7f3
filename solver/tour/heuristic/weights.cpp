#include "solver/tour/heuristic/weights.h"

#include <cmath>
#include <vector>

namespace subtour {
namespace {

// The largest cost comes to about 2^42, which leaves room for dearer edges. Costs so far above the
// median that they must stand for missing edges do not count.
double scale_for(std::span<const RankedEdge> sample) {
  std::vector<double> sizes;
  for (const auto& [edge, rank] : sample) {
    if (edge.cost != 0.0) sizes.push_back(std::abs(edge.cost));
  }
  if (sizes.empty()) return 0x1p20;
  const auto median = sizes.begin() + count_of(sizes) / 2;
  std::nth_element(sizes.begin(), median, sizes.end());
  const double largest = std::min(*std::max_element(median, sizes.end()), *median * 0x1p24);
  return std::ldexp(1.0, std::min(42 - std::ilogb(largest), 1000));
}

}  // namespace

Weights::Weights(const Network& network, const Potentials& potentials,
                 std::span<const RankedEdge> sample)
    : network_(network), scale_(scale_for(sample)), shifts_(network.city_count()) {
  for (const CityId city : shifts_.ids()) shifts_[city] = scaled(potentials.p(city));
}

long double Weights::of_tour(double length, std::span<const Edge> fixed_edges) const {
  long double total = static_cast<long double>(length) * scale_;
  for (const Weight shift : shifts_) total -= 2 * shift;
  for (const Edge& edge : fixed_edges) total -= of(edge);
  return total;
}

}  // namespace subtour
