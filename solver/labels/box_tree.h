// Finds the rectangles that meet a given one, whatever their sizes: a tree of bounding boxes, each
// split at the median along its longer side.
#pragma once

#include <cstdint>
#include <vector>

#include "core/label_map.h"

namespace subtour {

// As closed sets.
[[nodiscard]] inline bool meet(const Rectangle& a, const Rectangle& b) {
  return a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
}

class BoxTree {
 public:
  struct Item {
    Rectangle box;
    std::int32_t id;
  };

  explicit BoxTree(std::vector<Item> items);

  // In the order of the leaves, so neighbours tend to be near each other.
  [[nodiscard]] const std::vector<Item>& items() const { return items_; }
  // Their places in that order, ascending.
  void find(const Rectangle& box, std::vector<std::int32_t>& places) const;

 private:
  void build(std::size_t node, std::int32_t first, std::int32_t last);
  void collect(const Rectangle& box, std::size_t node, std::int32_t first, std::int32_t last,
               std::vector<std::int32_t>& places) const;

  std::vector<Item> items_;
  std::vector<Rectangle> bounds_;  // The children of node i are 2i and 2i + 1.
};

}  // namespace subtour
