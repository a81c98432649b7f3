// Union-find over 0, ..., size - 1. The least member of a set stands for it.
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace subtour {

class DisjointSets {
 public:
  explicit DisjointSets(std::int32_t size = 0) { reset(size); }

  void reset(std::int32_t size) {
    parent_.resize(size);
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  std::int32_t find(std::int32_t item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }

  // False if they were in one set already.
  bool join(std::int32_t a, std::int32_t b) {
    a = find(a);
    b = find(b);
    if (a < b) parent_[b] = a;
    if (b < a) parent_[a] = b;
    return a != b;
  }

  // Numbers the sets from 0 in the order of their least members, and returns how many there are.
  std::int32_t label(std::vector<std::int32_t>& labels) const {
    labels.resize(parent_.size());
    std::int32_t count = 0;
    for (std::int32_t item = 0; item < static_cast<std::int32_t>(parent_.size()); ++item) {
      labels[item] = parent_[item] == item ? count++ : labels[parent_[item]];
    }
    return count;
  }

 private:
  std::vector<std::int32_t> parent_;  // Never above the item itself.
};

}  // namespace subtour
