#include "io/coordinate_warnings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace subtour {
namespace {

std::optional<std::string> find_impossible_degrees(const Instance& instance) {
  for (const CityId city : instance.points.ids()) {
    const Point& place = instance.points[city];
    if (std::abs(place[0]) <= 90.0 && std::abs(place[1]) <= 360.0) continue;
    return fmt::format("{} takes latitude and longitude in degrees, but city {} is at ({}, {})",
                       metric_name(instance.metric, instance.dimensions), index_of(city) + 1,
                       place[0], place[1]);
  }
  return std::nullopt;
}

bool rounds_distances(Metric metric) {
  return metric == Metric::rounded_euclidean || metric == Metric::rounded_manhattan ||
         metric == Metric::rounded_maximum || metric == Metric::ceiling || metric == Metric::att;
}

// Whether another point differs from `point` by less than half a unit in every coordinate.
bool has_close_neighbour(const Instance& instance, const Point& point) {
  return std::any_of(instance.points.begin(), instance.points.end(), [&](const Point& other) {
    return std::abs(point[0] - other[0]) < 0.5 && std::abs(point[1] - other[1]) < 0.5 &&
           std::abs(point[2] - other[2]) < 0.5 && point != other;
  });
}

std::optional<std::string> find_lost_distances(const Instance& instance) {
  // Judged by a majority of a few cities, spread through the file.
  const std::int64_t sample_size = std::min(instance.city_count, 9);
  std::int64_t close = 0;
  for (std::int64_t sample = 0; sample < sample_size; ++sample) {
    const CityId city{static_cast<std::int32_t>(sample * instance.city_count / sample_size)};
    if (has_close_neighbour(instance, instance.points[city])) ++close;
  }
  if (2 * close <= sample_size) return std::nullopt;
  return fmt::format(
      "{} rounds distances to whole numbers, which wipes out those between most neighbours here; "
      "scale the coordinates up",
      metric_name(instance.metric, instance.dimensions));
}

}  // namespace

std::optional<std::string> find_coordinate_warning(const Instance& instance) {
  if (is_spherical(instance.metric)) return find_impossible_degrees(instance);
  if (rounds_distances(instance.metric)) return find_lost_distances(instance);
  return std::nullopt;
}

bool looks_like_degrees(const Instance& instance) {
  if (instance.city_count < 3) return false;
  std::array<double, 2> reach{};
  bool is_off_centre = false;
  bool is_worldwide = false;
  for (const std::size_t axis : {0, 1}) {
    const auto [least, most] = std::ranges::minmax_element(
        instance.points, {}, [&](const Point& point) { return point[axis]; });
    const double low = (*least)[axis];
    const double high = (*most)[axis];
    reach[axis] = std::max(-low, high);
    is_off_centre = is_off_centre || (reach[axis] > 5.0 && high - low < 0.55 * reach[axis]);
    is_worldwide = is_worldwide || (reach[axis] > 90.0 && low < -30.0);
  }
  return std::min(reach[0], reach[1]) <= 90.0 && std::max(reach[0], reach[1]) <= 180.0 &&
         (is_off_centre || is_worldwide);
}

}  // namespace subtour
