#include "core/fingerprint.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "core/hash.h"

namespace subtour {

std::uint64_t fingerprint_of(const Instance& instance) {
  std::uint64_t digest = 0;
  // Adding zero makes -0 and 0 the same.
  const auto add = [&](double value) {
    digest = scramble(digest ^ std::bit_cast<std::uint64_t>(value + 0.0));
  };
  add(instance.city_count);
  add(instance.directed ? 1 : 0);
  for (const char letter : metric_name(instance.metric, /*dimensions=*/2)) add(letter);
  if (has_coordinates(instance.metric)) {
    for (const Point& point : instance.points) std::for_each(point.begin(), point.end(), add);
  } else if (instance.metric == Metric::matrix) {
    for (const CityId from : IdRange<CityId>(instance.city_count)) {
      const std::span<const double> row = instance.matrix.row(from);
      for (std::int32_t to = 0; to < count_of(row); ++to) {
        if (to != index_of(from)) add(row[to]);
      }
    }
  } else {
    for (const auto& [u, v, cost] : instance.edges) {
      add(index_of(u));
      add(index_of(v));
      add(cost);
    }
  }
  std::vector<CityPair> fixed = instance.fixed_edges;
  for (auto& [u, v] : fixed) {
    if (!instance.directed && v < u) std::swap(u, v);
  }
  std::sort(fixed.begin(), fixed.end());
  for (const auto& [u, v] : fixed) {
    add(index_of(u));
    add(index_of(v));
  }
  return digest;
}

}  // namespace subtour
