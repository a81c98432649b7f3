// A sum of doubles with no rounding error: one fixed-point number wide enough for them all.
#pragma once

#include <array>
#include <cstdint>

namespace subtour {

class ExactSum {
 public:
  // Adds value * times. Requires a finite value.
  void add(double value, std::int32_t times = 1);
  ExactSum& operator+=(const ExactSum& other);

  // The greatest double that is not above the sum.
  [[nodiscard]] double round_down() const;

 private:
  __extension__ using Wide = __int128;

  static constexpr int digit_bits = 16;
  static constexpr int lowest_exponent = -1074;

  // Digit i counts units of 2^(lowest_exponent + 16 i). A term goes into one digit whole, and is
  // below 2^100, so carries can wait for 2^27 terms at their very largest.
  std::array<Wide, 144> digits_{};
};

}  // namespace subtour
