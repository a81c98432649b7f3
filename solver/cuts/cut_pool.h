// Every cut that has been in an LP, under a number that it keeps for good. Any thread may use it.
//
// Cuts share most of their sets, so a search weighs each set once. A cut that has not been of use
// for long is searched only now and then.
#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <shared_mutex>
#include <unordered_map>
#include <vector>

#include "separation/cut.h"
#include "separation/incidence.h"

namespace subtour {

enum class CutId : std::int32_t {};

class CutPool {
 public:
  struct Found {
    CutId id;
    double violation;
  };

  // Requires a normalised cut. One that holds only in a part of the search is never found.
  CutId add(Cut cut, bool is_local = false);
  // The reference stays valid.
  [[nodiscard]] const Cut& operator[](CutId id) const;
  // Those with more than this violation, which may be negative.
  [[nodiscard]] std::vector<Found> search(const Support& point, double least_violation);

 private:
  struct Entry {
    Cut cut;
    std::vector<std::int32_t> sets;  // The number of each term's set.
    bool is_local = false;
    std::atomic<std::int64_t> last_use = 0;  // A count of searches.
  };

  [[nodiscard]] std::int32_t number_of(const CitySet& set);

  mutable std::shared_mutex mutex_;
  std::deque<Entry> entries_;
  std::unordered_multimap<std::uint64_t, CutId> by_hash_;
  std::vector<const CitySet*> sets_;
  std::unordered_multimap<std::uint64_t, std::int32_t> sets_by_hash_;
  std::atomic<std::int64_t> searches_ = 0;
};

}  // namespace subtour
