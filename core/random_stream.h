// A stream of pseudo-random choices that its seed fixes on every machine.
#pragma once

#include <cstdint>
#include <utility>

#include "core/hash.h"
#include "core/ids.h"

namespace subtour {

class RandomStream {
 public:
  explicit RandomStream(std::uint64_t seed) : key_(scramble(seed)) {}

  [[nodiscard]] std::uint64_t next() { return scramble(key_++); }
  // One of 0, ..., count - 1.
  [[nodiscard]] std::int32_t below(std::int32_t count) {
    return static_cast<std::int32_t>(((next() >> 32U) * count) >> 32U);
  }
  [[nodiscard]] double fraction() { return random_fraction(key_++); }  // In [0, 1).
  template <class Items>
  void shuffle(Items& items) {
    for (std::int32_t at = 1; at < count_of(items); ++at)
      std::swap(items[at], items[below(at + 1)]);
  }

 private:
  std::uint64_t key_;
};

}  // namespace subtour
