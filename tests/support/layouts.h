// Cities laid out in the ways that trouble a solver.
#pragma once

#include <array>
#include <cstdint>

#include "core/instance.h"

namespace subtour {

enum class Layout : std::uint8_t {
  uniform,
  far_clusters,
  even_line,
  random_line,
  slanted_line,
  lattice,
  few_sites,
  one_point,
};

inline constexpr std::array all_layouts = {
    Layout::uniform,      Layout::far_clusters, Layout::even_line, Layout::random_line,
    Layout::slanted_line, Layout::lattice,      Layout::few_sites, Layout::one_point};

// For a spherical metric the coordinates are scaled to degrees.
[[nodiscard]] Instance laid_out(Layout layout, std::int32_t city_count, int seed,
                                Metric metric = Metric::rounded_euclidean);

// Two turns, with real costs.
[[nodiscard]] Instance spiral(std::int32_t city_count);

}  // namespace subtour
