// The cuts that a picture shows.
//
// A cut is seldom convex, so its hull would take in other cities. It is shown as a band along the
// edges inside it, and a band around another is wider. There are only a few widths. When cuts nest
// deeper than that, several in a chain get the same width, and only the outermost has a band. So
// an edge lies in few bands, and each band is a true cut.
#pragma once

#include <cstdint>
#include <vector>

#include "core/instance.h"
#include "core/lp_solution.h"

namespace subtour {

struct Band {
  static constexpr int max_level = 5;

  int level;                    // Its width, from 1 to `max_level`, and above that of any inside.
  int depth;                    // 1, plus the number of bands around it.
  std::vector<CityPair> edges;  // Those above 0 with both ends inside.
};

struct Bands {
  std::vector<Band> bands;       // Each comes after those around it.
  IdVector<CityId, int> depths;  // Of the innermost band that holds each city, or 0.
};

// Both sides of a cut say the same. A band is the smaller side or, for an open path, the side
// without the extra city.
[[nodiscard]] Bands bands_of(const LpSolution& solution);

}  // namespace subtour
