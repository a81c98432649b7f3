// Points with rectangular labels, and the places that a label may have. y grows northwards.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace subtour {

// Where the label lies from its point. A map allows the first 2, 4 or 8.
enum class LabelPosition : std::uint8_t { ne, nw, se, sw, n, s, e, w };
inline constexpr std::array<std::string_view, 8> label_position_names = {"NE", "NW", "SE", "SW",
                                                                         "N",  "S",  "E",  "W"};

struct MapPoint {
  double x;
  double y;
  double width;
  double height;
  std::int64_t weight;
};

struct LabelMap {
  std::vector<MapPoint> points;
  std::int32_t position_count = 4;
  bool may_touch = false;  // Otherwise two labels conflict even at a corner.
};

struct PlacedLabel {
  std::int32_t point;
  LabelPosition position;
};

struct Rectangle {
  double left;
  double bottom;
  double right;
  double top;
};

// These very sums define the problem.
[[nodiscard]] inline Rectangle rectangle_of(const MapPoint& point, LabelPosition position) {
  using enum LabelPosition;
  const auto [x, y, width, height, weight] = point;
  Rectangle box{x, y, x + width, y + height};
  if (position == nw || position == sw || position == w) box = {x - width, y, x, box.top};
  if (position == n || position == s) box = {x - width / 2, y, x + width / 2, box.top};
  if (position == se || position == sw || position == s)
    return {box.left, y - height, box.right, y};
  if (position == e || position == w) return {box.left, y - height / 2, box.right, y + height / 2};
  return box;
}

// Whether rounding leaves each of its rectangles some area.
[[nodiscard]] inline bool has_area(const MapPoint& point) {
  const auto has_extent = [](double at, double size) {
    return at - size / 2 < at && at < at + size / 2;
  };
  return has_extent(point.x, point.width) && has_extent(point.y, point.height);
}

}  // namespace subtour
