#include "separation/combs/combs.h"

#include "core/hash.h"
#include "separation/combs/blossoms.h"

namespace subtour {

std::vector<Cut> find_combs(const Support& point, std::span<const CitySet* const> /*sets*/,
                            std::uint64_t seed, const Deadline& deadline) {
  CutList cuts(point.graph.city_count());
  const ShrunkPoint base = with_short_paths(ShrunkPoint(point));
  for (std::int32_t trial = 0; trial < 3; ++trial) {
    ShrunkPoint shrunk = base;
    for (std::int32_t level = 0; level < 8; ++level) {
      BlossomMaker maker(shrunk);
      for (Nodes& handle : light_handles(shrunk, -worthwhile_violation, deadline)) {
        const auto comb = maker.blossom(std::move(handle), -worthwhile_violation);
        if (comb) cuts.add(*comb, shrunk);
      }
      DisjointSets groups(shrunk.node_count());
      for (const auto& [u, v, weight] : shrunk.edges()) {
        if (weight >= nearly_one && random_fraction(seed = scramble(seed)) < 0.4) groups.join(u, v);
      }
      shrunk = with_short_paths(ShrunkPoint(shrunk, groups));
    }
  }
  return std::move(cuts).take();
}

std::vector<Cut> tighten_cuts(const Support& /*point*/, std::span<const Cut* const> /*cuts*/,
                              const Deadline& /*deadline*/) {
  return {};
}

}  // namespace subtour
