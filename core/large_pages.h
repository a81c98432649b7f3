// An allocator that asks the system for large pages where an array is large. At a million cities
// that saves most page faults and many misses of the address cache.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace subtour {

// Only a hint. Does nothing for a small block, or on a system without large pages.
void prefer_large_pages(void* block, std::size_t bytes);

template <class T>
struct LargePageAllocator {
  using value_type = T;  // NOLINT(readability-identifier-naming): the standard's name.

  LargePageAllocator() = default;
  template <class Other>
  explicit LargePageAllocator(const LargePageAllocator<Other>& /*other*/) {}

  [[nodiscard]] T* allocate(std::size_t count) {
    T* const block = std::allocator<T>().allocate(count);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
    prefer_large_pages(block, count * sizeof(T));
    return block;
  }
  void deallocate(T* block, std::size_t count) { std::allocator<T>().deallocate(block, count); }
  bool operator==(const LargePageAllocator&) const = default;
};

template <class T>
using LargeVector = std::vector<T, LargePageAllocator<T>>;

}  // namespace subtour
