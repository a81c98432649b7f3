// An instance as the user gave it: cities in the order of the file, and the costs between them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/ids.h"
#include "core/metric.h"

namespace subtour {

// The cost of an edge that may not be used.
inline constexpr double forbidden = std::numeric_limits<double>::infinity();

struct CityPair {
  CityId u;
  CityId v;
  auto operator<=>(const CityPair&) const = default;
};

// In a directed instance, the arc from u to v.
struct Edge {
  CityId u;
  CityId v;
  double cost;
};

// A table of costs. The diagonal has no meaning.
class CostMatrix {
 public:
  CostMatrix() = default;
  // `costs` is the strict lower triangle, row by row: (1,0), (2,0), (2,1), (3,0), ...
  static CostMatrix symmetric(std::int32_t size, std::vector<double> costs) {
    return {size, false, std::move(costs)};
  }
  // `costs` is the whole square, row by row.
  static CostMatrix directed(std::int32_t size, std::vector<double> costs) {
    return {size, true, std::move(costs)};
  }

  // The costs from `city` to the cities before it or, if directed, to all.
  [[nodiscard]] std::span<const double> row(CityId city) const {
    const auto at = static_cast<std::size_t>(city);
    const auto size = static_cast<std::size_t>(size_);
    const std::span<const double> all(costs_);
    return directed_ ? all.subspan(at * size, size) : all.subspan(at * (at - 1) / 2, at);
  }
  // Requires two different cities.
  [[nodiscard]] double at(CityId from, CityId to) const {
    if (!directed_ && from < to) std::swap(from, to);
    return row(from)[static_cast<std::size_t>(to)];
  }

 private:
  CostMatrix(std::int32_t size, bool directed, std::vector<double> costs)
      : size_(size), directed_(directed), costs_(std::move(costs)) {}

  std::int32_t size_ = 0;
  bool directed_ = false;
  std::vector<double> costs_;
};

// `metric` says which one of `points`, `matrix` and `edges` gives the costs.
struct Instance {
  std::string name;
  std::int32_t city_count = 0;
  Metric metric = Metric::rounded_euclidean;
  bool directed = false;
  int dimensions = 2;
  // Beside a matrix these are only for drawing, and may be missing.
  IdVector<CityId, Point> points;
  CostMatrix matrix;
  // Sorted by (u, v), with no loop and no pair twice; u < v unless directed.
  std::vector<Edge> edges;
  // Every tour must use these. Two different cities each, and no pair twice.
  std::vector<CityPair> fixed_edges;
  // UTF-8. Empty if the file names no city.
  IdVector<CityId, std::string> labels;
};

// Which tours count: round trips, or paths that visit every city, perhaps between given ends.
struct TourShape {
  bool open = false;
  std::optional<CityId> from;  // Only if open, like `to`. They differ, unless there is one city.
  std::optional<CityId> to;
  bool operator==(const TourShape&) const = default;
};

// The cost of going from one city to another, or `forbidden`.
[[nodiscard]] double cost_of(const Instance& instance, CityId from, CityId to);

}  // namespace subtour
