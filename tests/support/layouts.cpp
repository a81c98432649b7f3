#include "tests/support/layouts.h"

#include <cmath>
#include <random>

#include "core/hash.h"

namespace subtour {

Instance laid_out(Layout layout, std::int32_t city_count, int seed, Metric metric) {
  std::mt19937 random(seed);
  const auto below = [&](int limit) { return static_cast<double>(random() % limit); };
  const auto site = [&](int sites) -> Point {
    const std::uint64_t key = scramble(seed) + random() % sites;
    return {std::floor(1e6 * random_fraction(key)), std::floor(1e6 * random_fraction(~key)), 0.0};
  };
  const auto side = static_cast<int>(std::ceil(std::sqrt(city_count)));
  const auto place = [&](int city) -> Point {
    switch (layout) {
      case Layout::uniform:
        return {below(1'000'000), below(1'000'000), 0.0};
      case Layout::far_clusters: {
        const Point centre = site(7);
        return {centre[0] + below(300), centre[1] + below(300), 0.0};
      }
      case Layout::even_line:
        return {10.0 * city, 0.0, 0.0};
      case Layout::random_line:
        return {5.0, below(1'000'000), 0.0};
      case Layout::slanted_line: {
        const double along = below(300'000);
        return {along, 1e6 - 2 * along, 0.0};
      }
      case Layout::lattice:
        return {100.0 * (city % side), 100.0 * std::floor(1.0 * city / side), 0.0};
      case Layout::few_sites:
        return site(city_count / 15 + 2);
      default:
        return {7.0, 7.0, 0.0};
    }
  };
  Instance instance{.city_count = city_count, .metric = metric};
  for (int city = 0; city < city_count; ++city) {
    const Point at = place(city);
    instance.points.push_back(
        is_spherical(metric) ? Point{at[0] * 17e-5 - 85, at[1] * 35e-5 - 175, 0.0} : at);
  }
  return instance;
}

Instance spiral(std::int32_t city_count) {
  Instance instance{.city_count = city_count, .metric = Metric::euclidean};
  for (int city = 0; city < city_count; ++city) {
    const double angle = 12.5 * city / city_count;
    instance.points.push_back({angle * std::cos(angle), angle * std::sin(angle), 0.0});
  }
  return instance;
}

}  // namespace subtour
