// A spanning forest of the fractional edges of a point. The other fractional edges are its
// *chords*.
//
// Modulo any number, multiples of the degree equations can cancel a row's coefficients on the edges
// of the forest, and the bound of a 1-edge can cancel that on its edge. So a system of rows on the
// support has only the chords for columns.
#pragma once

#include <cstdint>
#include <vector>

#include "core/ids.h"
#include "separation/combs/shrunk_point.h"
#include "separation/incidence.h"

namespace subtour {

[[nodiscard]] constexpr bool is_fractional(double value) {
  return value > 1.0 - nearly_one && value < nearly_one;
}

struct FractionalForest {
  struct Tree {
    std::vector<CityId> cities;  // In breadth-first order.
    std::vector<std::int32_t> chords;
    std::int32_t first_chord = 0;  // Chords are numbered tree by tree.
  };

  struct Place {
    std::int32_t tree = -1;  // For a city with no fractional edge.
    Incidence::Arc up{CityId{0}, -1};
    std::int32_t depth = 0;
    std::int32_t fractional_degree = 2;
  };

  std::vector<Tree> trees;
  IdVector<CityId, Place> places;
  std::int32_t chord_count = 0;
};

[[nodiscard]] FractionalForest fractional_forest(const Support& point);

}  // namespace subtour
