#include "separation/combs/growing_set.h"

#include <limits>

namespace subtour {

GrowingSet::GrowingSet(const ShrunkPoint& point)
    : point_(point),
      is_member_(point.node_count()),
      is_near_(point.node_count()),
      changes_(point.node_count()) {}

void GrowingSet::clear() {
  nodes_.clear();
  near_.clear();
  is_member_.clear();
  is_near_.clear();
  boundary_ = 0.0;
}

void GrowingSet::add(std::int32_t node) {
  boundary_ += is_near_.contains(node) ? changes_[node] : point_.degree(node);
  nodes_.push_back(node);
  is_member_.insert(node);
  for (const auto& [head, weight] : point_.arcs(node)) {
    if (is_member_.contains(head)) continue;
    if (!is_near_.contains(head)) {
      is_near_.insert(head);
      near_.push_back(head);
      changes_[head] = point_.degree(head);
    }
    changes_[head] -= 2.0 * weight;
  }
}

bool GrowingSet::grow(const NodeMarks& barred) {
  // Of equal nodes the oldest is taken, which keeps the set round.
  constexpr double level = 1e-5;
  std::int32_t best = -1;
  double to_beat = std::numeric_limits<double>::infinity();
  std::size_t kept = 0;
  for (const std::int32_t node : near_) {
    if (is_member_.contains(node) || barred.contains(node)) continue;
    near_[kept++] = node;
    if (changes_[node] >= to_beat) continue;
    best = node;
    to_beat = changes_[node] - level;
  }
  near_.resize(kept);
  if (best >= 0) add(best);
  return best >= 0;
}

}  // namespace subtour
