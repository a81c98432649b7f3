// Vectors that list only their entries other than 0.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/ids.h"

namespace subtour {

template <TypedId Id>
struct Entry {
  Id id;
  double value;
};

template <TypedId Id>
using SparseVector = std::vector<Entry<Id>>;

template <TypedId Id>
using SparseView = std::span<const Entry<Id>>;

template <TypedId Id>
[[nodiscard]] double squared_length(const SparseVector<Id>& vector) {
  double sum = 0.0;
  for (const Entry<Id>& entry : vector) sum += entry.value * entry.value;
  return sum;
}

// Sparse vectors one after another, in one array.
template <TypedId Id>
class SparseLines {
 public:
  [[nodiscard]] std::int32_t size() const { return count_of(starts_) - 1; }
  [[nodiscard]] SparseView<Id> operator[](std::int32_t line) const {
    return {entries_.data() + starts_[line], entries_.data() + starts_[line + 1]};
  }

  void clear() {
    starts_.assign(1, 0);
    entries_.clear();
  }
  void push(Id id, double value) { entries_.push_back({id, value}); }
  // Makes a line of the entries pushed since the last one.
  void close_line() { starts_.push_back(count_of(entries_)); }

 private:
  std::vector<std::int32_t> starts_{0};
  SparseVector<Id> entries_;
};

}  // namespace subtour
