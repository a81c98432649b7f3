#include "separation/nested_cuts.h"

#include <algorithm>

#include "core/buckets.h"
#include "core/ids.h"

namespace subtour {

std::vector<std::int32_t> NestedCuts::nodes(std::int32_t cut) const {
  std::vector<std::int32_t> found;
  std::vector<std::int32_t> pending = {cut};
  while (!pending.empty()) {
    const std::int32_t next = pending.back();
    pending.pop_back();
    for (const std::int32_t part : parts(next)) {
      (part < node_count_ ? found : pending)
          .push_back(part < node_count_ ? part : part - node_count_);
    }
  }
  return found;
}

void NestedCuts::push_back(std::span<const std::int32_t> parts, CutSource source) {
  parts_.insert(parts_.end(), parts.begin(), parts.end());
  ends_.push_back(count_of(parts_));
  sources_.push_back(source);
}

std::int32_t CutForest::add_set(std::int32_t parent) {
  parents_.push_back(parent);
  sources_.emplace_back();
  return count_of(parents_) - 1;
}

void CutForest::mark_as_cut(std::int32_t set, CutSource source) {
  if (is_cut(set)) return;
  sources_[set] = source;
  ++cut_count_;
}

std::int32_t CutForest::add_cut(std::span<const std::int32_t> items, CutSource source) {
  const std::int32_t around = parent(items.front());
  if (!std::all_of(items.begin(), items.end(), [&](auto item) { return parent(item) == around; })) {
    return -1;
  }
  const std::int32_t set = add_set(around);
  for (const std::int32_t item : items) move(item, set);
  mark_as_cut(set, source);
  return set;
}

NestedCuts CutForest::cuts(bool has_outside) const {
  NestedCuts cuts(node_count_);
  if (cut_count_ == 0) return cuts;
  // Bucket 0 is the top level, and a set's own members are in the bucket after its number.
  const auto bucket = [&](std::int32_t set) { return set < 0 ? 0 : set - node_count_ + 1; };
  const Buckets<std::int32_t> members(bucket(count_of(parents_)), [&](const auto& put) {
    for (std::int32_t item = 0; item < count_of(parents_); ++item) put(bucket(parent(item)), item);
  });

  // A depth-first walk. `loose` holds the points and cuts that no finished cut has taken.
  struct Visit {
    std::int32_t set;
    std::span<const std::int32_t> left;
    std::size_t first_loose;
  };
  std::vector<std::int32_t> loose;
  std::int32_t nodes_seen = 0;
  std::vector<Visit> path = {{-1, members[0], 0}};
  while (!path.empty()) {
    Visit& visit = path.back();
    if (!visit.left.empty()) {
      const std::int32_t item = visit.left.front();
      visit.left = visit.left.subspan(1);
      if (item >= node_count_) {
        path.push_back({item, members[bucket(item)], loose.size()});
      } else {
        loose.push_back(item);
        ++nodes_seen;
      }
      continue;
    }
    const std::span<const std::int32_t> parts = std::span(loose).subspan(visit.first_loose);
    const bool is_repeat = !has_outside && nodes_seen == node_count_ && visit.first_loose <= 1;
    if (visit.set >= 0 && parts.size() >= 2 && !is_repeat) {
      if (const std::optional<CutSource> source = sources_[visit.set]) {
        cuts.push_back(parts, *source);
        loose.resize(visit.first_loose);
        loose.push_back(node_count_ + cuts.size() - 1);
      }
    }
    path.pop_back();
  }
  return cuts;
}

}  // namespace subtour
