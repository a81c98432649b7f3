// std::shuffle gives another order with each standard library. This one is the same everywhere, so
// a seed names the same instance on every system.
#pragma once

#include <cstdint>
#include <random>
#include <utility>

namespace subtour {

// Fisher and Yates's method, with two places from each draw. Requires fewer than 65,536 items.
template <class Items>
void shuffle_items(Items& items, std::mt19937& random) {
  const auto below = [&](std::uint64_t limit) { return (random() * limit) >> 32; };
  const auto first = items.begin();
  const auto count = static_cast<std::uint64_t>(items.size());
  if (count > 0 && count % 2 == 0) std::swap(first[1], first[below(2)]);
  for (std::uint64_t at = 2 - count % 2; at < count; at += 2) {
    const std::uint64_t places = below((at + 1) * (at + 2));
    std::swap(first[at], first[places / (at + 2)]);
    std::swap(first[at + 1], first[places % (at + 2)]);
  }
}

}  // namespace subtour
