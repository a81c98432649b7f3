#include "solver/labels/box_tree.h"

#include <algorithm>
#include <utility>

#include "core/ids.h"

namespace subtour {
namespace {

constexpr std::int32_t most_boxes_in_leaf = 8;

}  // namespace

BoxTree::BoxTree(std::vector<Item> items) : items_(std::move(items)) {
  if (!items_.empty()) build(1, 0, count_of(items_));
}

void BoxTree::build(std::size_t node, std::int32_t first, std::int32_t last) {
  Rectangle all = items_[first].box;
  for (std::int32_t at = first; at < last; ++at) {
    const Rectangle& box = items_[at].box;
    all = {std::min(all.left, box.left), std::min(all.bottom, box.bottom),
           std::max(all.right, box.right), std::max(all.top, box.top)};
  }
  bounds_.resize(std::max(bounds_.size(), node + 1));
  bounds_[node] = all;
  if (last - first <= most_boxes_in_leaf) return;
  const bool is_wide = all.right - all.left > all.top - all.bottom;
  const auto key = [&](const Item& item) {
    return std::pair(is_wide ? item.box.left + item.box.right : item.box.bottom + item.box.top,
                     item.id);
  };
  const std::int32_t middle = first + (last - first) / 2;
  std::ranges::nth_element(items_.begin() + first, items_.begin() + middle, items_.begin() + last,
                           {}, key);
  build(2 * node, first, middle);
  build(2 * node + 1, middle, last);
}

void BoxTree::find(const Rectangle& box, std::vector<std::int32_t>& places) const {
  places.clear();
  if (!items_.empty()) collect(box, 1, 0, count_of(items_), places);
}

void BoxTree::collect(const Rectangle& box, std::size_t node, std::int32_t first, std::int32_t last,
                      std::vector<std::int32_t>& places) const {
  if (!meet(box, bounds_[node])) return;
  if (last - first > most_boxes_in_leaf) {
    const std::int32_t middle = first + (last - first) / 2;
    collect(box, 2 * node, first, middle, places);
    collect(box, 2 * node + 1, middle, last, places);
    return;
  }
  for (std::int32_t at = first; at < last; ++at) {
    if (meet(box, items_[at].box)) places.push_back(at);
  }
}

}  // namespace subtour
