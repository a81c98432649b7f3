#include "separation/parity/domino_parity.h"

#include <algorithm>
#include <array>
#include <optional>
#include <unordered_set>
#include <utility>

#include "separation/combs/coarsener.h"
#include "separation/combs/comb.h"
#include "separation/combs/growing_set.h"
#include "separation/combs/shrunk_point.h"
#include "separation/derivation.h"
#include "separation/parity/domino_teeth.h"
#include "separation/parity/domino_witness.h"
#include "separation/primal/primal_cuts.h"

namespace subtour {
namespace {

constexpr std::int32_t most_cuts = 250;
constexpr std::int32_t nodes_between_clocks = 64;

// Bodies grow freely from each node, and from each neighbour of a root around that root.
void grow_bodies(const ShrunkPoint& point, const Deadline& deadline, ToothCollection& teeth) {
  constexpr std::int32_t free_size = 32;
  constexpr std::int32_t rooted_size = 10;
  constexpr double hopeless_boundary = 4.5;
  GrowingSet body(point);
  NodeMarks barred(point.node_count());
  const auto grow_from = [&](std::int32_t seed, std::int32_t size) {
    body.clear();
    body.add(seed);
    while (count_of(body.nodes()) < size && body.boundary() < hopeless_boundary) {
      if (!body.grow(barred)) break;
    }
    teeth.try_prefixes(body.nodes(), 1);
  };
  for (std::int32_t node = 0; node < point.node_count(); ++node) {
    if (node % nodes_between_clocks == 0 && deadline.passed()) return;
    barred.clear();
    grow_from(node, free_size);
    barred.insert(node);
    for (const auto& [head, value] : point.arcs(node)) {
      if (value < nearly_one) grow_from(head, rooted_size);
    }
  }
}

// Requires that each node is an interval of the tour.
void try_intervals(const ShrunkPoint& point, std::span<const CityId> tour, const Deadline& deadline,
                   ToothCollection& teeth) {
  const std::int32_t longest = std::min(point.node_count(), 200);
  Nodes order;
  for (const CityId city : tour) {
    const std::int32_t node = point.node_of(city);
    if (point.cities(node).front() == city) order.push_back(node);
  }
  for (std::int32_t at = 0; at < longest; ++at) order.push_back(order[at]);
  for (std::int32_t first = 0; first < point.node_count(); ++first) {
    if (first % nodes_between_clocks == 0 && deadline.passed()) return;
    teeth.try_prefixes(std::span(order).subspan(first, longest), 1);
  }
}

// Gives the cuts of a witness their sets of cities.
class CutWriter {
 public:
  CutWriter(const ShrunkPoint& point, const ToothCollection& teeth)
      : point_(point), teeth_(teeth), marks_(point.node_count()) {}

  // Only if the teeth are disjoint. Each body goes to the side of the handle away from its root.
  std::optional<Cut> as_comb(const DominoCut& cut) {
    marks_.clear();
    for (const Tooth* tooth : cut.teeth) {
      for (const std::int32_t node : nodes_of(*tooth)) {
        if (marks_.contains(node)) return std::nullopt;
        marks_.insert(node);
      }
    }
    Nodes handle = cut.handle;
    std::erase_if(handle, [&](std::int32_t node) { return marks_.contains(node); });
    std::vector<CitySet> sets;
    for (const Tooth* tooth : cut.teeth) {
      const auto body = teeth_.body(*tooth);
      if (std::ranges::binary_search(cut.handle, tooth->root)) {
        handle.push_back(tooth->root);
      } else {
        handle.insert(handle.end(), body.begin(), body.end());
      }
      sets.push_back(point_.expanded(nodes_of(*tooth)));
    }
    return comb_cut(point_.expanded(handle), std::move(sets), CutSource::domino_parity);
  }

  // A domino's terms count delta(A + B) as well as E(A : B), so A + B changes sides in the residue.
  [[nodiscard]] Cut as_rounded(const DominoCut& cut) const {
    Cut plain{.demand = 6 * count_of(cut.teeth), .source = CutSource::domino_parity};
    Nodes changes = cut.handle;
    for (const Tooth* tooth : cut.teeth) {
      const Nodes both = nodes_of(*tooth);
      plain.terms.push_back({point_.expanded(std::array{tooth->root})});
      plain.terms.push_back({point_.expanded(teeth_.body(*tooth))});
      plain.terms.push_back({point_.expanded(both)});
      changes.insert(changes.end(), both.begin(), both.end());
    }
    CitySet side = point_.expanded(odd_ones(std::move(changes)));
    const std::int32_t excess = 2 * side.size() - point_.city_count();
    if (excess > 0 || (excess == 0 && side.contains(CityId{0}))) {
      side = side.complement(point_.city_count());
    }
    std::vector<CutTerm> residues;
    if (side.size() > 0) residues.push_back({std::move(side), 2});
    return rounded_cut(std::move(plain), 4, std::move(residues));
  }

 private:
  [[nodiscard]] Nodes nodes_of(const Tooth& tooth) const {
    const auto body = teeth_.body(tooth);
    Nodes nodes(body.begin(), body.end());
    nodes.push_back(tooth.root);
    return nodes;
  }

  const ShrunkPoint& point_;
  const ToothCollection& teeth_;
  NodeMarks marks_;
};

std::int32_t size_of(const DominoCut& cut) {
  std::int32_t size = count_of(cut.handle);
  for (const Tooth* tooth : cut.teeth) size += tooth->size + 1;
  return size;
}

// The sparsest of the witness's cuts that `point` violates and that are wanted.
template <class IsWanted>
std::vector<Cut> separate(const Support& point, const ShrunkPoint& shrunk,
                          const ToothCollection& teeth, const Deadline& deadline,
                          const IsWanted& is_wanted) {
  const std::vector<DominoCut> found = find_witnessed_cuts(shrunk, teeth, deadline);
  std::vector<std::pair<std::int32_t, const DominoCut*>> by_size;
  by_size.reserve(found.size());
  for (const DominoCut& cut : found) by_size.emplace_back(size_of(cut), &cut);
  std::ranges::sort(by_size);

  CutWriter writer(shrunk, teeth);
  CutExpander expander(point.graph);
  std::unordered_set<std::uint64_t> hashes;
  std::vector<Cut> cuts;
  const auto take = [&](Cut cut) {
    cut = normalised(std::move(cut), shrunk.city_count());
    if (hashes.contains(cut.hash())) return true;
    if (expander.violation(cut, point.values) <= worthwhile_violation || !is_wanted(cut)) {
      return false;
    }
    hashes.insert(cut.hash());
    cuts.push_back(std::move(cut));
    return true;
  };
  for (const auto& [size, cut] : by_size) {
    if (count_of(cuts) == most_cuts || deadline.passed()) break;
    std::optional<Cut> comb = writer.as_comb(*cut);
    if (!comb || !take(std::move(*comb))) take(writer.as_rounded(*cut));
  }
  return cuts;
}

// An inequality is violated by at most 1 at a point, and has an even slack at a tour. So those
// violated this far towards the tour are just the ones that the point violates and that are tight.
constexpr double share_of_tour = 1.0 / 3.0;

std::vector<Cut> separate_grown(const Support& point, const ShrunkPoint& shrunk,
                                std::span<const CitySet* const> sets, const Deadline& deadline) {
  ToothCollection teeth(shrunk);
  grow_bodies(shrunk, deadline, teeth);
  for (const CitySet* set : sets) {
    if (deadline.passed()) break;
    const Nodes body = shrunk.nodes_of(*set);
    teeth.try_prefixes(body, count_of(body));
  }
  return separate(point, shrunk, teeth, deadline, [](const Cut&) { return true; });
}

}  // namespace

std::vector<Cut> find_domino_parity(const Support& point, std::span<const CitySet* const> sets,
                                    const Deadline& deadline) {
  constexpr std::int32_t level_count = 4;
  constexpr std::int32_t enough_cuts = 50;
  ShrunkPoint shrunk = with_short_paths(ShrunkPoint(point), /*keeps_ends=*/false);
  Coarsener coarsener(/*seed=*/shrunk.edges().size());
  std::vector<Cut> cuts;
  std::unordered_set<std::uint64_t> hashes;
  for (std::int32_t level = 0; level < level_count && count_of(cuts) < enough_cuts; ++level) {
    if (deadline.passed()) break;
    if (level > 0) shrunk = coarsener.coarser(shrunk);
    for (Cut& cut : separate_grown(point, shrunk, sets, deadline)) {
      if (hashes.insert(cut.hash()).second) cuts.push_back(std::move(cut));
    }
  }
  return cuts;
}

std::vector<Cut> find_primal_domino_parity(const Support& point, std::span<const CityId> tour,
                                           const Deadline& deadline) {
  const Support tour_point = support_of_tour(tour);
  const ShrunkPoint shrunk =
      with_short_paths(ShrunkPoint(towards(point, tour, share_of_tour)), /*keeps_ends=*/false);
  ToothCollection teeth(shrunk);
  try_intervals(shrunk, tour, deadline, teeth);
  CutExpander expander(tour_point.graph);
  // A point that violates subtour cuts may violate others by more than 1.
  const auto is_tight = [&](const Cut& cut) {
    return expander.violation(cut, tour_point.values) == 0.0;
  };
  return separate(point, shrunk, teeth, deadline, is_tight);
}

}  // namespace subtour
