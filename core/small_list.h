// An unordered list of ids that holds its first few in place.
//
// The basis keeps millions of these, so a list is only a 32-bit size and its slots: once it
// outgrows them, the slots hold a pointer to a heap block of the next power of two.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "core/ids.h"

namespace subtour {

template <TypedId Id, std::uint32_t Slots>
class SmallList {
  static_assert(sizeof(Id) * Slots >= sizeof(void*));

 public:
  SmallList() = default;
  SmallList(const SmallList& other) {
    for (const Id id : other.items()) push_back(id);
  }
  SmallList(SmallList&& other) noexcept
      : size_(std::exchange(other.size_, 0)), slots_(other.slots_) {}
  SmallList& operator=(SmallList other) noexcept {
    std::swap(size_, other.size_);
    std::swap(slots_, other.slots_);
    return *this;
  }
  ~SmallList() {
    if (size_ > Slots) delete[] block();
  }

  [[nodiscard]] std::span<const Id> items() const {
    return {size_ > Slots ? block() : slots_.data(), size_};
  }

  void push_back(Id id) {
    if (size_ < Slots) {
      slots_[size_++] = id;
      return;
    }
    if (size_ == Slots || (size_ & (size_ - 1)) == 0) grow();
    block()[size_++] = id;
  }

  // Requires a member. The last item takes its place.
  void erase(Id id) {
    Id* const first = size_ > Slots ? block() : slots_.data();
    Id* const place = std::find(first, first + size_, id);
    assert(place != first + size_);
    *place = first[--size_];
    if (size_ != Slots) return;
    std::copy_n(first, Slots, slots_.data());
    delete[] first;
  }

 private:
  [[nodiscard]] Id* block() const {
    Id* first = nullptr;
    std::memcpy(&first, slots_.data(), sizeof(void*));
    return first;
  }

  void grow() {
    Id* const larger = new Id[std::bit_ceil(size_ + 1)];
    std::copy_n(items().data(), size_, larger);
    if (size_ > Slots) delete[] block();
    std::memcpy(slots_.data(), &larger, sizeof(void*));
  }

  std::uint32_t size_ = 0;
  std::array<Id, Slots> slots_{};
};

}  // namespace subtour
