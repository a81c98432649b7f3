#include "separation/parity/domino_teeth.h"

#include <algorithm>
#include <bit>

#include "separation/combs/comb.h"

namespace subtour {

ToothCollection::ToothCollection(const ShrunkPoint& point)
    : point_(point),
      all_arcs_(point.node_count()),
      teeth_(point.node_count()),
      is_member_(point.node_count()),
      is_near_(point.node_count()),
      contacts_(point.node_count()) {
  const auto next_bit = [&](std::int32_t node) {
    const ArcSet bit = all_arcs_[node] + 1;
    all_arcs_[node] |= bit;
    return bit;
  };
  arcs_.fill(point.node_count(), [&](const auto& put) {
    std::ranges::fill(all_arcs_, 0);
    for (std::int32_t edge = 0; edge < count_of(point.edges()); ++edge) {
      const auto [u, v, value] = point.edges()[edge];
      const ArcSet at_u = next_bit(u);
      const ArcSet at_v = next_bit(v);
      put(u, Arc{v, edge, at_u, at_v});
      put(v, Arc{u, edge, at_v, at_u});
    }
  });
}

void ToothCollection::try_prefixes(std::span<const std::int32_t> nodes, std::int32_t least_size) {
  // Unless a subtour cut is violated, a tooth weighs at least x(delta(body)) / 2 - 1.
  constexpr double widest_boundary = 3.5;
  is_member_.clear();
  is_near_.clear();
  near_.clear();
  double body_boundary = 0.0;
  std::int32_t used = 0;
  const std::int32_t longest = std::min(count_of(nodes), point_.node_count() - 2);
  for (std::int32_t size = 1; size <= longest; ++size) {
    body_boundary += join(nodes[size - 1]);
    if (size < least_size || body_boundary > widest_boundary) continue;
    if (try_roots(size, body_boundary)) used = size;
  }
  members_.insert(members_.end(), nodes.begin(), nodes.begin() + used);
}

double ToothCollection::join(std::int32_t node) {
  is_member_.insert(node);
  for (const Arc& arc : arcs_[node]) {
    if (is_member_.contains(arc.head)) continue;
    Contact& contact = contacts_[arc.head];
    if (!is_near_.contains(arc.head)) {
      is_near_.insert(arc.head);
      near_.push_back(arc.head);
      contact = {};
    }
    contact.value += point_.edges()[arc.edge].weight;
    contact.arcs |= arc.bit_at_head;
  }
  return point_.degree(node) - (is_near_.contains(node) ? 2.0 * contacts_[node].value : 0.0);
}

bool ToothCollection::try_roots(std::int32_t size, double body_boundary) {
  std::erase_if(near_, [&](std::int32_t node) { return is_member_.contains(node); });
  bool is_used = false;
  for (const std::int32_t root : near_) {
    const double weight = point_.degree(root) + body_boundary - contacts_[root].value - 3.0;
    if (weight >= 1.0 - worthwhile_violation) continue;
    is_used |= keep({.root = root,
                     .first = count_of(members_),
                     .size = size,
                     .arcs = contacts_[root].arcs,
                     .weight = std::max(weight, 0.0)});
  }
  return is_used;
}

bool ToothCollection::keep(Tooth tooth) {
  const ArcSet others = all_arcs_[tooth.root] & ~tooth.arcs;
  if (tooth.arcs == 0 || others == 0) return false;
  tooth.is_reversed =
      !std::has_single_bit(tooth.arcs) && (std::has_single_bit(others) || (tooth.arcs & 1U) != 0);
  if (tooth.is_reversed) tooth.arcs = others;
  for (Tooth& rival : teeth_[tooth.root]) {
    if (rival.arcs != tooth.arcs) continue;
    if (rival.rank() <= tooth.rank()) return false;
    rival = tooth;
    return true;
  }
  teeth_[tooth.root].push_back(tooth);
  return true;
}

}  // namespace subtour
