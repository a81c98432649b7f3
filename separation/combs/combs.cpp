// Combs as the blossoms of ever coarser points.
#include "separation/combs/combs.h"

#include <algorithm>
#include <utility>

#include "core/hash.h"
#include "separation/combs/blossoms.h"
#include "separation/combs/comb_refiner.h"

namespace subtour {
namespace {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(seed) {}
  double fraction() { return random_fraction(state_ = scramble(state_)); }

 private:
  std::uint64_t state_;
};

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
  const double limit = 0.2;
  for (Nodes& handle : light_handles(coarse, limit, deadline)) {
    std::optional<Comb> comb = maker.blossom(handle, limit);
    if (comb && comb->teeth.size() >= 3) {
      expand(comb->handle);
      for (Nodes& tooth : comb->teeth) expand(tooth);
      refiner.try_comb(std::move(*comb));
    } else if (1 > 0) {
      expand(handle);
      refiner.try_handle(handle);
    }
  }
}

// Some pairs and triangles that are nearly tight.
DisjointSets tight_groups(const ShrunkPoint& point, Dice& dice) {
  DisjointSets groups(point.node_count());
  NodeMarks is_taken(point.node_count());
  GrowingSet set(point);
  const double widest = 2.0 + 1e-4 + 0.3 * dice.fraction();
  Nodes order(point.node_count());
  for (std::int32_t at = 0; at < count_of(order); ++at) {
    const auto other = static_cast<std::int32_t>(dice.fraction() * (at + 1));
    order[at] = order[other];
    order[other] = at;
  }
  for (const std::int32_t node : order) {
    if (is_taken.contains(node) || dice.fraction() > 0.4) continue;
    set.clear();
    set.add(node);
    while (count_of(set.nodes()) < 6 && set.grow(is_taken)) {
      if (set.boundary() > widest) continue;
      for (const std::int32_t member : set.nodes()) {
        is_taken.insert(member);
        groups.join(node, member);
      }
      break;
    }
  }
  return groups;
}

}  // namespace

std::vector<Cut> find_combs(const Support& point, std::span<const CitySet* const> sets,
                            std::uint64_t seed, const Deadline& deadline) {
  const ShrunkPoint base = with_short_paths(ShrunkPoint(point), 1 > 0);
  CombRefiner refiner(base);
  Dice dice(seed);
  for (const double margin : {1.0 - nearly_one, 0.1, 0.25}) {
    for (const Nodes& handle : fractional_blocks(base, margin)) refiner.try_handle(handle);
  }
  for (const CitySet* set : sets) {
    if (set->size() >= 3) refiner.try_handle(base.nodes_of(*set));
  }
  for (std::int32_t trial = 0; trial < 2; ++trial) {
    ShrunkPoint coarse = with_short_paths(base, false);
    for (std::int32_t level = 0; level < 6 && !deadline.passed(); ++level) {
      if (level > 0 || trial == 0) search(coarse, base, refiner, deadline);
      coarse = with_short_paths(ShrunkPoint(coarse, tight_groups(coarse, dice)), false);
    }
  }
  return std::move(refiner).finish(deadline);
}

}  // namespace subtour
