#include "io/write/bands.h"

#include <algorithm>
#include <cmath>

namespace subtour {
namespace {

// The cuts divide the nodes into regions: region 0 is outside all, and region c + 1 is inside cut
// c and no smaller one. They form a tree, with a link for each cut. Any region can be its root.
struct Regions {
  std::vector<std::int32_t> parents;
  std::vector<std::int32_t> order;  // All but the root, each after its parent.
};

std::int32_t outermost_region(const LpSolution& solution) {
  const std::int32_t nodes = count_of(solution.node_cuts);
  if (nodes > 0 && !solution.city_at(nodes - 1)) return solution.node_cuts.back() + 1;
  std::vector<std::int32_t> sizes(solution.cuts.size() + 1);
  for (const std::int32_t cut : solution.node_cuts) ++sizes[cut + 1];
  for (std::int32_t region = count_of(solution.cuts); region > 0; --region) {
    if (sizes[region] > nodes / 2) return region;
    sizes[solution.cuts[region - 1].parent + 1] += sizes[region];
  }
  return 0;
}

Regions regions_from(const LpSolution& solution, std::int32_t root) {
  Regions regions{.parents = std::vector<std::int32_t>(solution.cuts.size() + 1, -1)};
  for (std::int32_t region = root; region > 0;) {
    const std::int32_t above = solution.cuts[region - 1].parent + 1;
    regions.parents[above] = region;
    regions.order.push_back(above);
    region = above;
  }
  for (std::int32_t region = 1; region < count_of(regions.parents); ++region) {
    if (region == root || regions.parents[region] >= 0) continue;
    regions.parents[region] = solution.cuts[region - 1].parent + 1;
    regions.order.push_back(region);
  }
  return regions;
}

// The length of the longest chain of cuts from each one inwards, squeezed if there are too few
// levels. The root is above all levels.
std::vector<int> levels_of(const Regions& regions) {
  std::vector<int> levels(regions.parents.size(), 1);
  for (std::int32_t at = count_of(regions.order) - 1; at >= 0; --at) {
    const std::int32_t region = regions.order[at];
    int& above = levels[regions.parents[region]];
    above = std::max(above, levels[region] + 1);
  }
  const int root_level = *std::max_element(levels.begin(), levels.end());
  for (int& level : levels) {
    const double squeezed = 1 + Band::max_level * std::log(level) / std::log(root_level + 1);
    if (level == root_level)
      level = Band::max_level + 1;
    else if (root_level > Band::max_level + 1)
      level = std::min(level, static_cast<int>(squeezed));
  }
  return levels;
}

}  // namespace

Bands bands_of(const LpSolution& solution) {
  constexpr std::int32_t none = -1;
  const Regions regions = regions_from(solution, outermost_region(solution));
  const std::vector<int> levels = levels_of(regions);

  Bands result{.depths = IdVector<CityId, int>(solution.city_count)};
  std::vector<std::int32_t> innermost(levels.size(), none);  // The band of each region.
  std::vector<std::int32_t> around;                          // The band around each band.
  for (const std::int32_t region : regions.order) {
    const std::int32_t outer = innermost[regions.parents[region]];
    innermost[region] = outer;
    if (levels[region] == levels[regions.parents[region]]) continue;
    innermost[region] = count_of(around);
    around.push_back(outer);
    result.bands.push_back({levels[region], outer == none ? 1 : result.bands[outer].depth + 1});
  }

  const auto band_at = [&](std::int32_t node) { return innermost[solution.node_cuts[node] + 1]; };
  for (std::int32_t node = 0; node < count_of(solution.node_cuts); ++node) {
    const std::optional<CityId> city = solution.city_at(node);
    if (!city || band_at(node) == none) continue;
    result.depths[*city] = std::max(result.depths[*city], result.bands[band_at(node)].depth);
  }
  for (const LpSolution::Column& column : solution.columns) {
    const std::optional<CityId> u = solution.city_at(column.u);
    const std::optional<CityId> v = solution.city_at(column.v);
    if (column.value <= 0 || !u || !v) continue;
    std::int32_t a = band_at(column.u);
    std::int32_t b = band_at(column.v);
    while (a != b) {
      std::int32_t& later = a > b ? a : b;
      later = around[later];
    }
    for (; a != none; a = around[a]) result.bands[a].edges.push_back({*u, *v});
  }
  return result;
}

}  // namespace subtour
