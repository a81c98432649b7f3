// What every method for freight is told, and the kinds of its cuts.
#pragma once

#include <cstdint>

#include "search/search.h"

namespace subtour::freight {

// As Row::kind.
enum class CutKind : std::uint8_t { other, subtour, lifted_cycle, mod_k, rounded_capacity };

// All but the seed are for tests.
struct Settings {
  std::uint64_t seed = 0;
  bool searches_routes = true;
  bool uses_heuristics = true;
  bool branches_early = false;    // With no cuts but the problem's own.
  bool branches_on_roads = true;  // Else a fleet goes straight to the totals of single routes.
};

}  // namespace subtour::freight
