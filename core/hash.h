// Repeatable pseudo-random values that need no state.
#pragma once

#include <cstdint>

namespace subtour {

// The output function of Steele, Lea and Flood's SplitMix generator.
[[nodiscard]] constexpr std::uint64_t scramble(std::uint64_t key) {
  key += 0x9e3779b97f4a7c15U;
  key = (key ^ (key >> 30U)) * 0xbf58476d1ce4e5b9U;
  key = (key ^ (key >> 27U)) * 0x94d049bb133111ebU;
  return key ^ (key >> 31U);
}

// In [0, 1).
[[nodiscard]] constexpr double random_fraction(std::uint64_t key) {
  return static_cast<double>(scramble(key) >> 11U) * 0x1p-53;
}

}  // namespace subtour
