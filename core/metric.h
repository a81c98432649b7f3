// How the cost of an edge follows from the coordinates of its ends.
//
// Every function here is compiled without fused multiply-add, so that all machines get the same
// costs.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string_view>

namespace subtour {

// x, y and z, with z = 0 in the plane. On the globe: latitude, longitude and 0.
using Point = std::array<double, 3>;

enum class Metric : std::uint8_t {
  // TSPLIB's, all with whole costs. The first three serve two and three dimensions.
  rounded_euclidean,  // EUC_2D, EUC_3D
  rounded_manhattan,  // MAN_2D, MAN_3D
  rounded_maximum,    // MAX_2D, MAX_3D
  ceiling,            // CEIL_2D
  att,                // ATT
  geo,                // GEO: degrees.minutes, whole kilometres
  geom,               // GEOM: decimal degrees, whole metres
  // Not rounded.
  euclidean,
  manhattan,
  maximum,
  haversine,  // Decimal degrees, kilometres.
  // No coordinates: the costs are given.
  matrix,
  edge_list,
};

[[nodiscard]] constexpr bool has_coordinates(Metric metric) {
  return metric != Metric::matrix && metric != Metric::edge_list;
}

[[nodiscard]] constexpr bool is_spherical(Metric metric) {
  return metric == Metric::geo || metric == Metric::geom || metric == Metric::haversine;
}

// The name shown to users: "EUC_2D", "EUC_3D", "EXPLICIT", "euclidean", "edges" and so on.
[[nodiscard]] std::string_view metric_name(Metric metric, int dimensions);

// The cost between points whose coordinates differ by dx, dy, dz >= 0. It never falls when one of
// them grows, rounding errors included, so it also bounds the cost between two boxes. Requires a
// metric with coordinates that is not spherical.
[[nodiscard]] inline double flat_cost(Metric metric, double dx, double dy, double dz) {
  // Truncation is floor for these values, and needs no library call on any processor.
  const auto whole_part = [](double x) {
    return x < 0x1p62 ? static_cast<double>(static_cast<std::int64_t>(x)) : x;
  };
  const auto round_up = [&](double x) { return whole_part(x) + (whole_part(x) < x ? 1.0 : 0.0); };
  const double squared = dx * dx + dy * dy + dz * dz;
  switch (metric) {
    case Metric::rounded_euclidean:
      return whole_part(std::sqrt(squared) + 0.5);
    case Metric::rounded_manhattan:
      return whole_part(dx + dy + dz + 0.5);
    case Metric::rounded_maximum:
      return whole_part(std::max({dx, dy, dz}) + 0.5);
    case Metric::ceiling:
      return round_up(std::sqrt(squared));
    case Metric::att:
      return round_up(std::sqrt(squared / 10.0));
    case Metric::manhattan:
      return dx + dy + dz;
    case Metric::maximum:
      return std::max({dx, dy, dz});
    default:
      return std::sqrt(squared);
  }
}

// Requires a spherical metric. Symmetric in a and b to the last bit.
[[nodiscard]] double spherical_cost(Metric metric, const Point& a, const Point& b);

// The place as a point of the unit sphere.
[[nodiscard]] Point unit_vector(Metric metric, const Point& place);

// At most the cost between any two places whose unit vectors are `chord` or more apart.
[[nodiscard]] double spherical_cost_floor(Metric metric, double chord);

// Requires a metric with coordinates.
[[nodiscard]] inline double point_cost(Metric metric, const Point& a, const Point& b) {
  if (is_spherical(metric)) return spherical_cost(metric, a, b);
  return flat_cost(metric, std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2]));
}

}  // namespace subtour
