// Where the cities stand in a picture.
#pragma once

#include <cmath>

#include "core/ids.h"
#include "core/instance.h"

namespace subtour {

// In the units of the picture, with y growing downwards.
struct Spot {
  double x;
  double y;

  friend Spot operator+(Spot a, Spot b) { return {a.x + b.x, a.y + b.y}; }
  friend Spot operator-(Spot a, Spot b) { return {a.x - b.x, a.y - b.y}; }
  friend Spot operator*(double factor, Spot a) { return {factor * a.x, factor * a.y}; }
  [[nodiscard]] double length() const { return std::hypot(x, y); }
};

struct Layout {
  static constexpr double width = 1000;

  double height = 0;
  IdVector<CityId, Spot> spots;
  double period = 0;  // On a map of the world, the width of 360 degrees. Otherwise 0.

  // The way from one city to another. On a map of the world it may leave at the side.
  [[nodiscard]] Spot step(CityId from, CityId to) const {
    const Spot direct = spots[to] - spots[from];
    return {period > 0 ? std::remainder(direct.x, period) : direct.x, direct.y};
  }
};

// Keeps shapes, with y or north up, and leaves `margin` free on all sides. Requires coordinates.
[[nodiscard]] Layout lay_out(const Instance& instance, double margin);

}  // namespace subtour
