#include "separation/parity/tight_rows.h"

#include <array>
#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "separation/combs/comb.h"
#include "separation/combs/growing_set.h"
#include "separation/combs/shrunk_point.h"

namespace subtour {
namespace {

constexpr int most_levels = 24;  // Of shrinking.
constexpr int most_grown = 12;   // Nodes in a set.

bool is_level(double value, double target) { return std::abs(value - target) <= 1.0 - nearly_one; }

void add_set(const CitySet& set, std::int32_t city_count, CutList& rows) {
  if (set.size() > 2 && set.size() < city_count - 2) rows.add(subtour_cut(set, CutSource::mod_k));
}

void add_given(const Support& point, std::span<const Cut* const> cuts, CutList& rows) {
  CutExpander expander(point.graph);
  std::unordered_map<std::uint64_t, double> boundaries;
  for (const Cut* cut : cuts) {
    double left_side = 0.0;
    bool is_usable = !cut->is_rounded() && cut->demand % 2 == 0;
    for (const auto& [set, weight] : cut->terms) {
      const auto [known, is_new] = boundaries.try_emplace(set.hash());
      if (is_new) {
        known->second = expander.boundary(set, point.values);
        if (is_level(known->second, 2.0)) add_set(set, point.graph.city_count(), rows);
      }
      left_side += weight * known->second;
      is_usable = is_usable && weight > 0;
    }
    if (is_usable && cut->terms.size() > 1 && is_level(left_side, cut->demand)) rows.add(*cut);
  }
}

void add_grown(const ShrunkPoint& point, CutList& rows) {
  GrowingSet set(point);
  const NodeMarks barred(point.node_count());
  for (std::int32_t start = 0; start < point.node_count(); ++start) {
    set.clear();
    set.add(start);
    while (count_of(set.nodes()) < most_grown && set.grow(barred)) {
      if (!is_level(set.boundary(), 2.0)) continue;
      add_set(point.expanded(set.nodes()), point.city_count(), rows);
    }
  }
}

// Two tight sets with 1 between them have a tight union, and so has a path of them.
void add_shrunk(const Support& whole, CutList& rows) {
  ShrunkPoint point(whole);
  for (int level = 0; level < most_levels; ++level) {
    DisjointSets groups(point.node_count());
    Nodes joined;
    for (const auto& [u, v, weight] : point.edges()) {
      if (!is_level(weight, 1.0) || !is_level(point.degree(u), 2.0) ||
          !is_level(point.degree(v), 2.0)) {
        continue;
      }
      if (level > 0) add_set(point.expanded(std::array{u, v}), point.city_count(), rows);
      if (groups.join(u, v)) joined.push_back(index_of(point.cities(u).front()));
    }
    if (level == 1 || joined.empty()) add_grown(point, rows);
    if (joined.empty()) return;
    point = ShrunkPoint(point, groups);
    NodeMarks is_seen(point.node_count());
    for (const std::int32_t city : joined) {
      const std::int32_t node = point.node_of(CityId{city});
      if (is_seen.contains(node) || !is_level(point.degree(node), 2.0)) continue;
      is_seen.insert(node);
      add_set(point.expanded(std::array{node}), point.city_count(), rows);
    }
  }
}

}  // namespace

std::vector<Cut> find_tight_rows(const Support& point, std::span<const Cut* const> cuts) {
  CutList rows(point.graph.city_count());
  add_given(point, cuts, rows);
  add_shrunk(point, rows);
  return std::move(rows).take();
}

}  // namespace subtour
