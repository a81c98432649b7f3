#include "core/metric.h"

#include <numbers>

namespace subtour {
namespace {

constexpr double geo_pi = 3.141592;  // As TSPLIB defines it.
constexpr double geo_radius = 6378.388;
constexpr double geom_radius = 6378388.0;
constexpr double mean_earth_radius = 6371.0088;

double to_radians(Metric metric, double angle) {
  if (metric != Metric::geo) return std::numbers::pi * angle / 180.0;
  const double degrees = std::trunc(angle);
  return geo_pi * (degrees + 5.0 * (angle - degrees) / 3.0) / 180.0;
}

// Two places, in radians.
struct Arc {
  double latitude_a;
  double latitude_b;
  double longitude_gap;
};

double geo_cost(const Arc& arc) {
  const double q1 = std::cos(arc.longitude_gap);
  const double q2 = std::cos(arc.latitude_a - arc.latitude_b);
  const double q3 = std::cos(arc.latitude_a + arc.latitude_b);
  const double cosine = std::clamp(0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3), -1.0, 1.0);
  return std::trunc(geo_radius * std::acos(cosine) + 1.0);
}

double geom_cost(const Arc& arc) {
  const double half_sine = std::sin(arc.longitude_gap / 2.0);
  const double half_cosine = std::cos(arc.longitude_gap / 2.0);
  const double sum = arc.latitude_a + arc.latitude_b;
  const double difference = arc.latitude_a - arc.latitude_b;
  const double east = std::cos(arc.latitude_b) * std::sin(arc.longitude_gap);
  const double north =
      std::sin(sum) * half_sine * half_sine - std::sin(difference) * half_cosine * half_cosine;
  const double up =
      std::cos(difference) * half_cosine * half_cosine - std::cos(sum) * half_sine * half_sine;
  return std::trunc(geom_radius * std::atan2(std::sqrt(east * east + north * north), up) + 1.0);
}

double haversine_cost(const Arc& arc) {
  const double along = std::sin((arc.latitude_a - arc.latitude_b) / 2.0);
  const double across = std::sin(arc.longitude_gap / 2.0);
  const double haversine =
      along * along + std::cos(arc.latitude_a) * std::cos(arc.latitude_b) * across * across;
  return 2.0 * mean_earth_radius * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0)));
}

}  // namespace

std::string_view metric_name(Metric metric, int dimensions) {
  const bool solid = dimensions == 3;
  switch (metric) {
    case Metric::rounded_euclidean:
      return solid ? "EUC_3D" : "EUC_2D";
    case Metric::rounded_manhattan:
      return solid ? "MAN_3D" : "MAN_2D";
    case Metric::rounded_maximum:
      return solid ? "MAX_3D" : "MAX_2D";
    case Metric::ceiling:
      return "CEIL_2D";
    case Metric::att:
      return "ATT";
    case Metric::geo:
      return "GEO";
    case Metric::geom:
      return "GEOM";
    case Metric::euclidean:
      return "euclidean";
    case Metric::manhattan:
      return "manhattan";
    case Metric::maximum:
      return "maximum";
    case Metric::haversine:
      return "haversine";
    case Metric::matrix:
      return "EXPLICIT";
    case Metric::edge_list:
      break;
  }
  return "edges";
}

double spherical_cost(Metric metric, const Point& a, const Point& b) {
  const Point& first = std::min(a, b);
  const Point& second = std::max(a, b);
  const Arc arc{.latitude_a = to_radians(metric, first[0]),
                .latitude_b = to_radians(metric, second[0]),
                .longitude_gap = to_radians(metric, first[1]) - to_radians(metric, second[1])};
  if (metric == Metric::geo) return geo_cost(arc);
  return metric == Metric::geom ? geom_cost(arc) : haversine_cost(arc);
}

Point unit_vector(Metric metric, const Point& place) {
  const double latitude = to_radians(metric, place[0]);
  const double longitude = to_radians(metric, place[1]);
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

double spherical_cost_floor(Metric metric, double chord) {
  // The margins cover the rounding of the unit vectors and of the formulas. GEO's arc cosine, and
  // every arc sine near the antipode, lose half their digits.
  const double angle = 2.0 * std::asin(std::min(1.0, chord / 2.0)) * (1.0 - 1e-7);
  if (metric == Metric::geo) return std::trunc(geo_radius * std::max(0.0, angle - 1e-7) + 1.0);
  const double safe_angle = std::max(0.0, angle - 1e-12);
  if (metric == Metric::geom) return std::trunc(geom_radius * safe_angle + 1.0);
  return mean_earth_radius * safe_angle;
}

}  // namespace subtour
