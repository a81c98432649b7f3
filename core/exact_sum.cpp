#include "core/exact_sum.h"

#include <bit>
#include <cassert>
#include <cmath>
#include <cstddef>

namespace subtour {

void ExactSum::add(double value, std::int32_t times) {
  assert(std::isfinite(value));
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const auto biased_exponent = static_cast<int>((bits >> 52U) & 0x7ffU);
  constexpr std::uint64_t hidden_bit = std::uint64_t{1} << 52U;
  const std::uint64_t mantissa = (bits & (hidden_bit - 1)) | (biased_exponent > 0 ? hidden_bit : 0);
  const int position = biased_exponent > 0 ? biased_exponent - 1 : 0;
  const Wide term = (Wide{mantissa} << (position % digit_bits)) * times;
  digits_[position / digit_bits] += std::signbit(value) ? -term : term;
}

ExactSum& ExactSum::operator+=(const ExactSum& other) {
  for (std::size_t at = 0; at < digits_.size(); ++at) digits_[at] += other.digits_[at];
  return *this;
}

double ExactSum::round_down() const {
  // After the carries, every digit but the top one is in [0, 2^16). So dropping low digits, or low
  // bits, rounds down whatever the sign.
  auto digits = digits_;
  for (std::size_t at = 0; at + 1 < digits.size(); ++at) {
    digits[at + 1] += digits[at] >> digit_bits;
    digits[at] &= (1 << digit_bits) - 1;
  }
  constexpr Wide mantissa_limit = Wide{1} << 53;
  const auto fits = [&](Wide x) { return -mantissa_limit <= x && x <= mantissa_limit; };
  int at = static_cast<int>(digits.size()) - 1;
  Wide leading = digits[at];
  while (at > 0 && fits(leading)) leading = leading * (1 << digit_bits) + digits[--at];
  int exponent = lowest_exponent + digit_bits * at;
  for (; !fits(leading); ++exponent) leading >>= 1;
  return std::ldexp(static_cast<double>(leading), exponent);
}

}  // namespace subtour
