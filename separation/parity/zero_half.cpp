#include "separation/parity/zero_half.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "separation/combs/coarsener.h"
#include "separation/combs/comb.h"
#include "separation/combs/growing_set.h"
#include "separation/derivation.h"
#include "separation/parity/parity_rows.h"
#include "separation/parity/rounder.h"

namespace subtour {
namespace {

constexpr int levels = 4;       // Of shrinking.
constexpr int most_grown = 16;  // Nodes in a set.
constexpr double most_slack = 0.98;
constexpr double heaviest_circuit = 1.2;  // With the weights of the sizes.
// A cut is made only if this share of its rows is in fewer than so many earlier ones.
constexpr double least_fresh_share = 0.3;
constexpr std::int32_t most_uses = 3;
// Each takes time in proportion to the cities.
constexpr std::int32_t least_cuts = 100;
constexpr std::int32_t most_cuts = 600;
constexpr std::int32_t cities_per_cut = 10;

using Sides = IdVector<CityId, std::int32_t>;  // 1 in the handle, and otherwise 0.

void add_pairs(const ShrunkPoint& point, ParityRows& rows) {
  for (const auto& [u, v, weight] : point.edges()) {
    if (point.degree(u) + point.degree(v) - 2 * weight < widest_parity_set)
      rows.add_prefixes(point, std::array{u, v});
  }
}

void add_grown(const ShrunkPoint& point, ParityRows& rows) {
  GrowingSet set(point);
  const NodeMarks barred(point.node_count());
  for (std::int32_t start = 0; start < point.node_count(); ++start) {
    set.clear();
    set.add(start);
    std::size_t useful = 1;
    while (count_of(set.nodes()) < most_grown && set.grow(barred)) {
      if (set.boundary() < widest_parity_set) useful = set.nodes().size();
    }
    rows.add_prefixes(point, std::span(set.nodes()).first(useful));
  }
}

// The comb, if there is one, whose teeth are the outermost sets of a normalised cut.
std::optional<Cut> comb_of(const Cut& cut, const Sides& sides) {
  std::vector<CitySet> teeth;
  Sides is_taken(sides.size(), 0);
  for (std::int32_t at = count_of(cut.terms) - 1; at >= 0; --at) {
    const CitySet& set = cut.terms[at].set;
    std::int32_t taken = 0;
    std::int32_t inside = 0;
    set.for_each([&](CityId city) {
      taken += std::exchange(is_taken[city], 1);
      inside += sides[city];
    });
    if (taken == set.size()) continue;
    if (taken > 0 || inside == 0 || inside == set.size()) return std::nullopt;
    teeth.push_back(set);
  }
  if (teeth.size() < 3 || teeth.size() % 2 == 0) return std::nullopt;
  std::vector<CityId> handle;
  for (const CityId city : sides.ids()) {
    if (sides[city] == 1) handle.push_back(city);
  }
  return comb_cut(CitySet(std::move(handle)), std::move(teeth), CutSource::mod_k);
}

// Adds up rows, and finds the handle: the cities whose degree equations make the sum even.
class CutMaker {
 public:
  CutMaker(const Support& point, const FractionalForest& forest)
      : point_(point),
        forest_(forest),
        rounder_(point),
        expander_(point.graph),
        in_set_(point.graph.city_count()),
        links_(forest.trees.size()) {
    for (const Rounder::Path& path : rounder_.paths()) {
      const std::int32_t first = forest.places[path.cities.front()].tree;
      const std::int32_t last = forest.places[path.cities.back()].tree;
      if (first == last || first < 0 || last < 0) continue;
      links_[first].push_back(&path);
      links_[last].push_back(&path);
    }
  }

  std::optional<Cut> cut_of(const OddCircuit& circuit, double slack,
                            std::span<const ParityRows::Row> rows) {
    CutSum sum(CutSource::mod_k);
    is_odd_.assign(point_.values.size(), 0);
    for (const std::int32_t at : circuit.vectors) {
      if (rows[at].edge >= 0) {
        is_odd_[rows[at].edge] ^= 1;
      } else if (rows[at].cut != nullptr) {
        sum.add(*rows[at].cut, 1);
      } else {
        sum.add(CitySet(rows[at].set), 1);
      }
    }
    for (const auto& [set, weight] : sum.so_far().terms) {
      if (weight % 2 != 0)
        for_each_within(point_.graph, set, in_set_, [&](auto edge) { is_odd_[edge] ^= 1; });
    }
    const Sides sides = handle();
    std::optional<Cut> cut = rounder_.round(std::move(sum), sides, 2);
    if (!cut) return std::nullopt;
    std::optional<Cut> comb = comb_of(*cut, sides);
    if (comb && expander_.violation(*comb, point_.values) > 1.0 - slack - worthwhile_violation)
      return comb;
    return cut;
  }

 private:
  // Each 1-edge that is left odd costs a tooth. So a tree changes sides if most of its paths to
  // others have one, unless that would change the parity, and a path has at most its last one.
  [[nodiscard]] Sides handle() const {
    Sides sides(point_.graph.city_count(), 0);
    for (const FractionalForest::Tree& tree : forest_.trees) {
      for (const CityId city : std::span(tree.cities).subspan(1))
        sides[city] = sides[forest_.places[city].up.head] ^ is_odd_[forest_.places[city].up.edge];
    }
    const auto needs_tooth = [&](const Rounder::Path* path) {
      std::int32_t parity = sides[path->cities.front()] ^ sides[path->cities.back()];
      for (const std::int32_t edge : path->edges) parity ^= is_odd_[edge];
      return parity != 0;
    };
    for (bool has_changed = true; std::exchange(has_changed, false);) {
      for (std::size_t tree = 0; tree < links_.size(); ++tree) {
        const auto& links = links_[tree];
        if (links.size() % 2 != 0 ||
            2 * std::ranges::count_if(links, needs_tooth) <= count_of(links))
          continue;
        for (const CityId city : forest_.trees[tree].cities) sides[city] ^= 1;
        has_changed = true;
      }
    }
    for (const auto& [cities, edges] : rounder_.paths()) {
      for (std::size_t at = 1; at < edges.size(); ++at)
        sides[cities[at]] = sides[cities[at - 1]] ^ is_odd_[edges[at - 1]];
    }
    return sides;
  }

  const Support& point_;
  const FractionalForest& forest_;
  Rounder rounder_;
  CutExpander expander_;
  NodeMarks in_set_;
  std::vector<std::vector<const Rounder::Path*>> links_;  // Of each tree, to others.
  std::vector<std::int32_t> is_odd_;                      // Of each edge, in the sum.
};

ParityRows::System system_of(const Support& point, const FractionalForest& forest,
                             const ShrunkPoint& shrunk, const KnownRows& known, std::uint64_t seed,
                             const Deadline& deadline) {
  ParityRows rows(point, forest);
  for (const Cut* cut : known.cuts) rows.add(*cut);
  for (const CitySet* set : known.sets) rows.add(*set);
  add_pairs(shrunk, rows);
  ShrunkPoint coarse = with_short_paths(shrunk, /*keeps_ends=*/false);
  Coarsener coarsener(seed);
  for (int level = 0; level < levels && !deadline.passed(); ++level) {
    if (level > 0) coarse = coarsener.coarser(coarse);
    add_pairs(coarse, rows);
    add_grown(coarse, rows);
  }
  return std::move(rows).take();
}

}  // namespace

std::vector<Cut> find_zero_half_cuts(const Support& point, const ShrunkPoint& shrunk,
                                     const KnownRows& known, std::uint64_t seed,
                                     const Deadline& deadline) {
  const FractionalForest forest = fractional_forest(point);
  if (forest.trees.empty()) return {};
  const auto [rows, vectors] = system_of(point, forest, shrunk, known, seed, deadline);

  CutMaker maker(point, forest);
  CutList cuts(point.graph.city_count());
  std::vector<std::int32_t> uses(rows.size(), 0);
  std::int32_t room = std::min(least_cuts + point.graph.city_count() / cities_per_cut, most_cuts);
  for (const OddCircuit& circuit : find_odd_circuits(vectors, heaviest_circuit, seed, deadline)) {
    double slack = 0.0;
    double fresh = 0.0;
    for (const std::int32_t at : circuit.vectors) {
      slack += rows[at].slack;
      fresh += uses[at] < most_uses ? 1.0 : 0.0;
    }
    if (slack > most_slack || fresh < least_fresh_share * count_of(circuit.vectors)) continue;
    if (room-- == 0 || deadline.passed()) break;
    for (const std::int32_t at : circuit.vectors) ++uses[at];
    if (std::optional<Cut> cut = maker.cut_of(circuit, slack, rows)) cuts.add(std::move(*cut));
  }
  return std::move(cuts).take();
}

}  // namespace subtour
