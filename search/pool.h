// The cuts that have been in an LP. All hold for the whole problem. Any thread may use it.
//
// A cut that has not been of use for long is searched only now and then, and in the end forgotten.
#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <shared_mutex>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "search/model.h"

namespace subtour::search {

// Given in ascending order, and never twice.
using CutId = std::uint64_t;

struct PooledCut {
  CutId id;
  RowRef cut;
  std::int64_t age = 0;  // Searches since it was last of use.
};

// How much the waiting nodes need a cut.
enum class Need : std::uint8_t { none, cut, branching };
using Needs = std::unordered_map<CutId, Need>;

// Keeps the `recent` youngest, then the `needed` youngest others that nodes need, and all that they
// have branched on. Their order stays.
void thin_out(std::vector<PooledCut>& cuts, const Needs& needs, std::size_t recent,
              std::size_t needed);
// The same for a pool that has grown beyond `most`, so that it has room again.
void thin_out(std::vector<PooledCut>& cuts, const Needs& needs, std::size_t most);

class Pool {
 public:
  struct Content {
    std::vector<PooledCut> cuts{};  // In the order of their numbers, and all different.
    CutId next_id = 0;
  };

  // The model must outlive it, and checks each cut that is new.
  explicit Pool(const Model& model) : model_(model) {}

  // Replaces each of the cuts by the pool's own copy, so that equal cuts are the same object.
  std::vector<CutId> add(std::span<RowRef> cuts);
  // Null if it was forgotten.
  [[nodiscard]] RowRef find(CutId id) const;
  // Those with more than this violation, which is not negative.
  [[nodiscard]] std::vector<RowRef> violated(Point& point, double least_violation);

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Content content() const;
  void assign(Content content);
  // See the free function.
  void thin_out(const Needs& needs, std::size_t most);

 private:
  struct Entry {
    Entry(PooledCut pooled, std::int64_t now)
        : id(pooled.id), cut(std::move(pooled.cut)), last_use(now - pooled.age) {}

    CutId id;
    RowRef cut;
    std::atomic<std::int64_t> last_use;  // A count of searches.
  };

  // These require the lock.
  [[nodiscard]] std::vector<PooledCut> cuts() const;
  void store(std::vector<PooledCut> cuts);

  const Model& model_;
  mutable std::shared_mutex mutex_;
  std::deque<Entry> entries_;
  std::unordered_multimap<std::uint64_t, Entry*> by_hash_;
  CutId next_id_ = 0;
  std::atomic<std::int64_t> searches_ = 0;
};

}  // namespace subtour::search
