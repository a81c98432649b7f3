// Items grouped by a small whole key, in one flat array: a counting sort, or adjacency lists.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "core/large_pages.h"

namespace subtour {

template <class Item>
class Buckets {
 public:
  Buckets() = default;
  template <class Source>
  Buckets(std::int32_t key_count, const Source& source) {
    fill(key_count, source);
  }

  // Calls source(put) twice, which must make the same calls put(key, item) each time. Items keep
  // their order within a bucket.
  template <class Source>
  void fill(std::int32_t key_count, const Source& source) {
    starts_.assign(static_cast<std::size_t>(key_count) + 2, 0);
    source([&](std::int32_t key, const Item&) { ++starts_[key + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    source([&](std::int32_t key, const Item& item) { items_[starts_[key + 1]++] = item; });
  }

  [[nodiscard]] std::span<const Item> operator[](std::int32_t key) const {
    return {items_.data() + starts_[key], items_.data() + starts_[key + 1]};
  }
  [[nodiscard]] std::span<Item> operator[](std::int32_t key) {
    return {items_.data() + starts_[key], items_.data() + starts_[key + 1]};
  }
  // All items, in the order of their keys.
  [[nodiscard]] std::span<const Item> all() const { return items_; }

 private:
  LargeVector<std::int32_t> starts_;
  LargeVector<Item> items_;
};

}  // namespace subtour
