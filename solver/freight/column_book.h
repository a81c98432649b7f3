// Names for the columns that pricing builds. Any thread may use it.
#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <shared_mutex>
#include <utility>
#include <vector>

#include "search/model.h"

namespace subtour::freight {

inline constexpr std::uint64_t first_generated_key = std::uint64_t{1} << 32U;

template <class Item>
class ColumnBook {
 public:
  // Equal items get the same key.
  search::ColumnKey key_of(Item item) {
    const std::unique_lock lock(mutex_);
    const auto [place, is_new] =
        keys_.try_emplace(std::move(item), search::ColumnKey{first_generated_key + items_.size()});
    if (is_new) items_.push_back(&place->first);
    return place->second;
  }
  // The reference lasts as long as the book.
  [[nodiscard]] const Item& operator[](search::ColumnKey key) const {
    const std::shared_lock lock(mutex_);
    return *items_[static_cast<std::uint64_t>(key) - first_generated_key];
  }

 private:
  mutable std::shared_mutex mutex_;
  std::map<Item, search::ColumnKey> keys_;
  std::vector<const Item*> items_;
};

}  // namespace subtour::freight
