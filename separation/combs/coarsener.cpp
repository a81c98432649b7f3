#include "separation/combs/coarsener.h"

#include <algorithm>

#include "core/hash.h"
#include "separation/combs/comb.h"
#include "separation/combs/growing_set.h"

namespace subtour {
namespace {

// Each step allows a random excess up to this.
constexpr double greatest_excess = 0.3;
constexpr std::int32_t most_grown_nodes = 6;
constexpr std::int32_t most_suggested_nodes = 12;
// The chance that a node starts a set, or that a suggested one is shrunk.
constexpr double chance = 0.7;

void shrink(const Nodes& set, DisjointSets& groups, NodeMarks& is_taken) {
  for (const std::int32_t node : set) {
    is_taken.insert(node);
    groups.join(set.front(), node);
  }
}

}  // namespace

double Coarsener::random() {
  state_ = scramble(state_);
  return random_fraction(state_);
}

void Coarsener::suggest(const ShrunkPoint& point, const Nodes& set, double leaving) {
  if (leaving > 2.0 + greatest_excess || random() > chance) return;
  std::vector<CityId>& cities = suggested_.emplace_back();
  cities.reserve(set.size());
  for (const std::int32_t node : set) cities.push_back(point.cities(node).front());
}

ShrunkPoint Coarsener::coarser(const ShrunkPoint& point) {
  DisjointSets groups(point.node_count());
  NodeMarks is_taken(point.node_count());
  const double widest = 2.0 + worthwhile_violation + greatest_excess * random();
  shrink_suggested(point, widest, groups, is_taken);
  shrink_grown(point, widest, groups, is_taken);
  return with_short_paths(ShrunkPoint(point, groups), /*keeps_ends=*/false);
}

void Coarsener::shrink_suggested(const ShrunkPoint& point, double widest, DisjointSets& groups,
                                 NodeMarks& is_taken) {
  NodeMarks marks(point.node_count());
  Nodes nodes;
  for (std::vector<CityId>& cities : suggested_) {
    marks.clear();
    nodes.clear();
    for (const CityId city : cities) {
      const std::int32_t node = point.node_of(city);
      if (marks.contains(node)) continue;
      marks.insert(node);
      cities[nodes.size()] = city;
      nodes.push_back(node);
    }
    cities.resize(nodes.size());
    if (nodes.size() < 3 || count_of(nodes) > most_suggested_nodes ||
        std::ranges::any_of(nodes, [&](auto node) { return is_taken.contains(node); })) {
      continue;
    }
    if (boundary(point, nodes, marks) <= widest) shrink(nodes, groups, is_taken);
  }
}

void Coarsener::shrink_grown(const ShrunkPoint& point, double widest, DisjointSets& groups,
                             NodeMarks& is_taken) {
  Nodes order(point.node_count());
  for (std::int32_t at = 0; at < count_of(order); ++at) {
    const auto other = static_cast<std::int32_t>(random() * (at + 1));
    order[at] = order[other];
    order[other] = at;
  }
  GrowingSet set(point);
  for (const std::int32_t node : order) {
    if (is_taken.contains(node) || random() > chance) continue;
    set.clear();
    set.add(node);
    while (count_of(set.nodes()) < most_grown_nodes && set.grow(is_taken)) {
      if (set.boundary() > widest) continue;
      shrink(set.nodes(), groups, is_taken);
      break;
    }
  }
}

}  // namespace subtour
