#include "io/write/layout.h"

#include <algorithm>
#include <numbers>
#include <vector>

namespace subtour {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

double dot(const Point& a, const Point& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
double longitude_of(const Point& place) { return std::atan2(place[1], place[0]); }
double latitude_of(const Point& place) {
  return std::atan2(place[2], std::hypot(place[0], place[1]));
}

// Longitude and latitude as they are, cut open in the widest gap between longitudes.
Layout world_map(const std::vector<Point>& places) {
  std::vector<double> longitudes(places.size());
  std::transform(places.begin(), places.end(), longitudes.begin(), longitude_of);
  std::sort(longitudes.begin(), longitudes.end());
  double west = longitudes.front();
  double widest = west + full_turn - longitudes.back();
  for (std::size_t at = 1; at < longitudes.size(); ++at) {
    if (longitudes[at] - longitudes[at - 1] <= widest) continue;
    west = longitudes[at];
    widest = west - longitudes[at - 1];
  }
  Layout layout{.period = full_turn};
  for (const Point& place : places) {
    const double longitude = longitude_of(place);
    layout.spots.push_back({longitude + (longitude < west ? full_turn : 0), -latitude_of(place)});
  }
  return layout;
}

// Stereographic about the middle of the places, if all are within 60 degrees of it. That keeps
// angles, and has no seam at longitude 180 or at a pole.
Layout globe_map(const Instance& instance) {
  std::vector<Point> places;
  Point sum{};
  for (const Point& point : instance.points) {
    places.push_back(unit_vector(instance.metric, point));
    for (int axis = 0; axis < 3; ++axis) sum[axis] += places.back()[axis];
  }
  const double latitude = latitude_of(sum);
  const double longitude = longitude_of(sum);
  const Point east{-std::sin(longitude), std::cos(longitude), 0};
  const Point north{-std::sin(latitude) * east[1], std::sin(latitude) * east[0],
                    std::cos(latitude)};
  const Point up{north[2] * east[1], -north[2] * east[0], std::sin(latitude)};
  Layout layout;
  for (const Point& place : places) {
    if (dot(place, up) < 0.5) return world_map(places);
    layout.spots.push_back(1 / (1 + dot(place, up)) * Spot{dot(place, east), -dot(place, north)});
  }
  return layout;
}

Layout plane_map(const Instance& instance) {
  Layout layout;
  // Halved, so that no difference overflows.
  for (const Point& point : instance.points) layout.spots.push_back({point[0] / 2, -point[1] / 2});
  return layout;
}

}  // namespace

Layout lay_out(const Instance& instance, double margin) {
  Layout layout = is_spherical(instance.metric) ? globe_map(instance) : plane_map(instance);
  Spot low = layout.spots[CityId{0}];
  Spot high = low;
  for (const Spot& spot : layout.spots) {
    low = {std::min(low.x, spot.x), std::min(low.y, spot.y)};
    high = {std::max(high.x, spot.x), std::max(high.y, spot.y)};
  }
  const Spot size = high - low;
  const double extent = std::max({size.x, size.y, 1e-300});
  const double scale = (Layout::width - 2 * margin) / extent;
  const Spot corner{(Layout::width - scale * size.x) / 2, margin};
  for (Spot& spot : layout.spots) spot = corner + scale * (spot - low);
  layout.height = scale * size.y + 2 * margin;
  layout.period *= scale;
  return layout;
}

}  // namespace subtour
