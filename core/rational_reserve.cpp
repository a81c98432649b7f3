#include "core/rational_reserve.h"

#include <gmp.h>
#include <pthread.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <memory_resource>
#include <mutex>
#include <optional>

namespace subtour {
namespace {

// Its pages cost nothing until they are used.
std::array<std::byte, std::size_t{1} << 25U> reserve_bytes;

class Reserve {
 public:
  static bool holds(const void* block) {
    return std::less_equal<const void*>()(reserve_bytes.data(), block) &&
           std::less<const void*>()(block, reserve_bytes.data() + reserve_bytes.size());
  }
  void* take(std::size_t size) {
    const std::lock_guard lock(mutex);
    if (!pool_) pool_.emplace(&whole_);
    void* const block = pool_->allocate(size);
    ++blocks_;
    return block;
  }
  void give_back(void* block, std::size_t size) {
    const std::lock_guard lock(mutex);
    pool_->deallocate(block, size);
    if (--blocks_ > 0) return;
    pool_.reset();
    whole_.release();
  }

  std::mutex mutex;

 private:
  std::pmr::monotonic_buffer_resource whole_{reserve_bytes.data(), reserve_bytes.size(),
                                             std::pmr::null_memory_resource()};
  std::optional<std::pmr::unsynchronized_pool_resource> pool_;
  std::size_t blocks_ = 0;
};

Reserve* reserve = nullptr;  // Never destroyed, as numbers may be freed while the process ends.

void* allocate_limbs(std::size_t size) {
  void* const block = std::malloc(size);
  return block != nullptr ? block : reserve->take(size);
}

void free_limbs(void* block, std::size_t size) {
  if (Reserve::holds(block)) {
    reserve->give_back(block, size);
  } else {
    std::free(block);
  }
}

void* reallocate_limbs(void* old, std::size_t old_size, std::size_t size) {
  if (!Reserve::holds(old)) {
    if (void* const block = std::realloc(old, size)) return block;
  }
  void* const block = allocate_limbs(size);
  std::memcpy(block, old, std::min(old_size, size));
  free_limbs(old, old_size);
  return block;
}

}  // namespace

void keep_reserve_for_rationals() {
  struct Functions {
    void* (*allocate)(std::size_t);
    void* (*reallocate)(void*, std::size_t, std::size_t);
    void (*free)(void*, std::size_t);
  } present{}, usual{};
  mp_get_memory_functions(&present.allocate, &present.reallocate, &present.free);
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  mp_get_memory_functions(&usual.allocate, &usual.reallocate, &usual.free);
  mp_set_memory_functions(present.allocate, present.reallocate, present.free);
  if (present.allocate != usual.allocate) return;
  reserve = new Reserve;
  const auto unlock = [] { reserve->mutex.unlock(); };
  ::pthread_atfork([] { reserve->mutex.lock(); }, unlock, unlock);
  mp_set_memory_functions(allocate_limbs, reallocate_limbs, free_limbs);
}

}  // namespace subtour
