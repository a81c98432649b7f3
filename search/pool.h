// Every cut that has been in an LP. All hold for the whole problem. Any thread may use it.
//
// A cut that has not been of use for long is searched only now and then.
#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <shared_mutex>
#include <span>
#include <unordered_map>
#include <vector>

#include "search/model.h"

namespace subtour::search {

class Pool {
 public:
  // The model must outlive it, and checks each cut that is new.
  explicit Pool(const Model& model) : model_(model) {}

  // Replaces each of the cuts by the pool's own copy, so that equal cuts are the same object.
  void add(std::span<RowRef> cuts);
  // Those with more than this violation, which is not negative.
  [[nodiscard]] std::vector<RowRef> violated(Point& point, double least_violation);

 private:
  struct Entry {
    RowRef cut;
    std::atomic<std::int64_t> last_use = 0;  // A count of searches.
  };

  const Model& model_;
  std::shared_mutex mutex_;
  std::deque<Entry> entries_;
  std::unordered_multimap<std::uint64_t, Entry*> by_hash_;
  std::atomic<std::int64_t> searches_ = 0;
};

}  // namespace subtour::search
