#include "core/laminar_family.h"

#include <cassert>
#include <utility>

#include "core/buckets.h"

namespace subtour {

std::vector<RowId> LaminarFamily::cuts() const {
  std::vector<RowId> cuts;
  cuts.reserve(cut_count());
  for (const RowId node : IdRange<RowId>(city_count_, id_limit())) {
    if (in_use(node)) cuts.push_back(node);
  }
  return cuts;
}

std::vector<RowId> LaminarFamily::cuts_in_preorder() const {
  const auto key = [&](RowId node) {
    return node == no_row ? 0 : index_of(node) - city_count_ + 1;
  };
  std::vector<RowId> order = cuts();
  const Buckets<RowId> children(id_limit() - city_count_ + 1, [&](const auto& put) {
    for (const RowId cut : order) put(key(parent(cut)), cut);
  });
  order.clear();
  std::vector<RowId> pending(children[0].begin(), children[0].end());
  while (!pending.empty()) {
    order.push_back(pending.back());
    pending.pop_back();
    for (const RowId child : children[key(order.back())]) pending.push_back(child);
  }
  return order;
}

RowId LaminarFamily::take_id() {
  if (free_ids_.empty()) return nodes_.push_back({});
  const RowId id = free_ids_.back();
  free_ids_.pop_back();
  return id;
}

RowId LaminarFamily::insert(std::span<const RowId> siblings) {
  assert(siblings.size() >= 2);
  const RowId cut = take_id();
  nodes_[cut] = {.parent = parent(siblings.front()), .size = 0};
  for (const RowId child : siblings) {
    assert(parent(child) == parent(cut));
    nodes_[child].parent = cut;
    nodes_[cut].size += size(child);
  }
  return cut;
}

void LaminarFamily::erase(std::span<const RowId> cuts) {
  if (cuts.empty()) return;
  for (const RowId cut : cuts) nodes_[cut].size = 0;
  const auto is_gone = [&](RowId node) { return node != no_row && !in_use(node); };
  for (const RowId node : nodes_.ids()) {
    if (!in_use(node) || !is_gone(parent(node))) continue;
    RowId survivor = parent(node);
    while (is_gone(survivor)) survivor = parent(survivor);
    // Shortening the whole way keeps a long chain of erased sets from being climbed twice.
    for (RowId at = node; at != survivor;) at = std::exchange(nodes_[at].parent, survivor);
  }
  free_ids_.insert(free_ids_.end(), cuts.rbegin(), cuts.rend());
}

}  // namespace subtour
