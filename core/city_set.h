// A set of cities, stored as its runs of consecutive numbers. Cities near in space have near
// numbers, so even a large set has few runs.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "core/ids.h"

namespace subtour {

class CitySet {
 public:
  struct Run {
    std::int32_t first;
    std::int32_t last;  // One past its last city.
    auto operator<=>(const Run&) const = default;
  };

  CitySet() = default;
  // In any order, and none twice.
  explicit CitySet(std::vector<CityId> cities);
  // Requires a run that is not empty, and starts after the set's last city.
  void append(Run run);

  [[nodiscard]] std::int32_t size() const { return size_; }
  [[nodiscard]] std::span<const Run> runs() const { return runs_; }
  // O(log runs).
  [[nodiscard]] bool contains(CityId city) const;
  [[nodiscard]] CitySet complement(std::int32_t city_count) const;
  // In ascending order, like for_each.
  [[nodiscard]] std::vector<CityId> cities() const;
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (const Run& run : runs_) {
      for (const CityId city : IdRange<CityId>(run.first, run.last)) visit(city);
    }
  }
  [[nodiscard]] std::uint64_t hash() const;

  auto operator<=>(const CitySet&) const = default;

 private:
  std::int32_t size_ = 0;
  std::vector<Run> runs_;
};

}  // namespace subtour
