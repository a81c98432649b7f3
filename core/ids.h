// Typed indices, and flat vectors that accept only the matching index.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/large_pages.h"

namespace subtour {

// A city, counted from 0.
enum class CityId : std::int32_t {};
// A row of the LP, which is also a node of the tree of cuts. The first rows are the cities.
enum class RowId : std::int32_t {};
// A variable of the LP: an edge, the slack of a cut, or the artificial loop of a city.
enum class VarId : std::int32_t {};

inline constexpr RowId no_row{-1};
inline constexpr VarId no_var{-1};

template <class Id>
concept TypedId = std::is_enum_v<Id>;

template <TypedId Id>
[[nodiscard]] constexpr std::int32_t index_of(Id id) {
  return static_cast<std::int32_t>(id);
}

[[nodiscard]] constexpr RowId row_of(CityId city) { return RowId{index_of(city)}; }
// Requires the row of a city.
[[nodiscard]] constexpr CityId city_of(RowId row) { return CityId{index_of(row)}; }

// The ids first, first + 1, ..., last - 1, for use in a range-based loop.
template <TypedId Id>
class IdRange {
 public:
  class Iterator {
   public:
    explicit constexpr Iterator(std::int32_t at) : at_(at) {}
    constexpr Id operator*() const { return Id{at_}; }
    constexpr Iterator& operator++() {
      ++at_;
      return *this;
    }
    constexpr bool operator==(const Iterator&) const = default;

   private:
    std::int32_t at_;
  };

  constexpr IdRange(std::int32_t first, std::int32_t last) : first_(first), last_(last) {}
  explicit constexpr IdRange(std::int32_t count) : IdRange(0, count) {}
  [[nodiscard]] constexpr Iterator begin() const { return Iterator(first_); }
  [[nodiscard]] constexpr Iterator end() const { return Iterator(last_); }

 private:
  std::int32_t first_;
  std::int32_t last_;
};

template <TypedId Id, class T>
class IdVector {
 public:
  IdVector() = default;
  explicit IdVector(std::int32_t size) : items_(static_cast<std::size_t>(size)) {}
  IdVector(std::int32_t size, const T& value) : items_(static_cast<std::size_t>(size), value) {}

  T& operator[](Id id) { return items_[static_cast<std::size_t>(id)]; }
  const T& operator[](Id id) const { return items_[static_cast<std::size_t>(id)]; }

  [[nodiscard]] std::int32_t size() const { return static_cast<std::int32_t>(items_.size()); }
  [[nodiscard]] std::int32_t capacity() const {
    return static_cast<std::int32_t>(items_.capacity());
  }
  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] IdRange<Id> ids() const { return IdRange<Id>(size()); }
  [[nodiscard]] auto begin() const { return items_.begin(); }
  [[nodiscard]] auto end() const { return items_.end(); }
  [[nodiscard]] auto begin() { return items_.begin(); }
  [[nodiscard]] auto end() { return items_.end(); }

  Id push_back(T item) {
    items_.push_back(std::move(item));
    return Id{size() - 1};
  }
  void resize(std::int32_t size) { items_.resize(static_cast<std::size_t>(size)); }
  void resize(std::int32_t size, const T& value) {
    items_.resize(static_cast<std::size_t>(size), value);
  }
  void assign(std::int32_t size, const T& value) {
    items_.assign(static_cast<std::size_t>(size), value);
  }
  void reserve(std::int32_t size) { items_.reserve(static_cast<std::size_t>(size)); }

 private:
  LargeVector<T> items_;
};

// The size of a standard container, as the 32-bit count that all indices here use.
template <class Container>
[[nodiscard]] constexpr std::int32_t count_of(const Container& items) {
  return static_cast<std::int32_t>(items.size());
}

}  // namespace subtour
