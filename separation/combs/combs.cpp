// Combs as the blossoms of ever coarser points.
#include "separation/combs/combs.h"

#include <optional>
#include <utility>

#include "separation/combs/blossoms.h"
#include "separation/combs/coarsener.h"
#include "separation/combs/comb_refiner.h"

namespace subtour {
namespace {

// Blossoms with less slack are offered, since moving a few nodes may make them violated.
constexpr double offered_slack = 0.2;
// Lighter edges would cost the flows a search each, and hardly change a cut.
constexpr double negligible_cost = 0.03;
// A set from which less leaves is more likely a tooth than a handle.
constexpr double least_handle_boundary = 2.1;

// Offers the blossoms and the handles of a coarser point as those of the base.
void search(const ShrunkPoint& coarse, const ShrunkPoint& base, CombRefiner& refiner,
            const Deadline& deadline) {
  const Buckets<std::int32_t> parts(coarse.node_count(), [&](const auto& put) {
    for (std::int32_t node = 0; node < base.node_count(); ++node) {
      put(coarse.node_of(base.cities(node).front()), node);
    }
  });
  const auto expand = [&](Nodes& set) {
    Nodes finer;
    for (const std::int32_t node : set)
      finer.insert(finer.end(), parts[node].begin(), parts[node].end());
    set = std::move(finer);
  };
  BlossomMaker maker(coarse);
  for (Nodes& handle : light_handles(coarse, offered_slack, negligible_cost, deadline)) {
    std::optional<Comb> comb = maker.blossom(handle, offered_slack);
    if (comb && comb->teeth.size() >= 3) {
      expand(comb->handle);
      for (Nodes& tooth : comb->teeth) expand(tooth);
      refiner.offer_comb(std::move(*comb));
    } else {
      expand(handle);
      refiner.offer_handle(handle);
    }
  }
}

}  // namespace

std::vector<Cut> find_combs(const ShrunkPoint& point, std::span<const CitySet* const> sets,
                            std::uint64_t seed, const Deadline& deadline,
                            std::int32_t level_count) {
  const ShrunkPoint base = with_short_paths(point, /*keeps_ends=*/true);
  CombRefiner refiner(base);
  for (const double margin : {1.0 - nearly_one, 0.1, 0.25}) {
    for (const Nodes& handle : fractional_blocks(base, margin)) refiner.offer_handle(handle);
  }
  Coarsener coarsener(seed);
  NodeMarks marks(base.node_count());
  for (const CitySet* set : sets) {
    if (deadline.passed()) break;
    const Nodes nodes = base.nodes_of(*set);
    if (nodes.size() < 3) continue;
    const double leaving = boundary(base, nodes, marks);
    coarsener.suggest(base, nodes, leaving);
    if (leaving > least_handle_boundary) refiner.offer_handle(nodes);
  }
  ShrunkPoint coarse = with_short_paths(base, /*keeps_ends=*/false);
  for (std::int32_t level = 0; level < level_count && !deadline.passed(); ++level) {
    search(coarse, base, refiner, deadline);
    coarse = coarsener.coarser(coarse);
  }
  return std::move(refiner).finish(deadline);
}

}  // namespace subtour
