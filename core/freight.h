// Goods that trucks carry between cities, and the trips that do it. All numbers are whole.
//
// A trip leaves its depot, visits other cities at most once each, and comes back. A load is aboard
// from its origin to its destination, which comes later. So none passes through the depot.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/ids.h"

namespace subtour {

// A value for each ordered pair of cities.
template <class T>
class CityTable {
 public:
  CityTable() = default;
  explicit CityTable(std::int32_t size, const T& value = {})
      : size_(size), items_(static_cast<std::size_t>(size) * size, value) {}

  [[nodiscard]] std::int32_t size() const { return size_; }
  [[nodiscard]] IdRange<CityId> cities() const { return IdRange<CityId>(size_); }
  T& operator()(CityId from, CityId to) { return items_[place_of(from, to)]; }
  const T& operator()(CityId from, CityId to) const { return items_[place_of(from, to)]; }

 private:
  [[nodiscard]] std::ptrdiff_t place_of(CityId from, CityId to) const {
    return std::ptrdiff_t{index_of(from)} * size_ + index_of(to);
  }

  std::int32_t size_ = 0;
  std::vector<T> items_;
};

// The time of a road that does not exist. It exceeds that of any route, and adds up safely.
inline constexpr std::int64_t no_road = std::int64_t{1} << 52;

struct Good {
  CityId from;
  CityId to;
  std::int64_t amount;
  std::int64_t profit;  // For each unit.
};

struct Load {
  CityId from;
  CityId to;
  std::int64_t units;
  auto operator<=>(const Load&) const = default;
};

using Route = std::vector<CityId>;  // With the depot at both ends.

struct Trip {
  Route route;
  std::vector<Load> loads;
  auto operator<=>(const Trip&) const = default;
};

struct Freight {
  CityTable<std::int64_t> costs;  // 0 on the diagonal, and where there is no road.
  CityTable<std::int64_t> times;  // 0 on the diagonal.
  std::vector<Good> goods;        // Each with a pair of its own.
  IdVector<CityId, std::int64_t> trucks;
  std::int64_t capacity = 0;
  std::optional<std::int64_t> max_time{};
};

}  // namespace subtour
