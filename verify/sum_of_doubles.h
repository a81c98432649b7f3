// An exact sum. Terms with the same exponent add up as integers, which is far quicker than as
// fractions.
#pragma once

#include <gmpxx.h>

#include <cmath>
#include <cstdint>
#include <limits>
#include <map>

namespace subtour::verify {

__extension__ using Wide = __int128;

// whole * 2^exponent.
[[nodiscard]] inline mpq_class scaled(Wide whole, int exponent) {
  const mpz_class high(static_cast<long>(whole >> 64));
  const mpq_class value((high << 64) + static_cast<unsigned long>(whole));
  return exponent < 0 ? mpq_class(value >> -exponent) : mpq_class(value << exponent);
}

class SumOfDoubles {
 public:
  // Requires a finite term.
  void add(double term) {
    constexpr int digits = std::numeric_limits<double>::digits;
    constexpr double unit = std::int64_t{1} << digits;
    int exponent = 0;
    const auto whole = static_cast<std::int64_t>(std::frexp(term, &exponent) * unit);
    sums_[exponent - digits] += whole;
  }

  [[nodiscard]] mpq_class value() const {
    mpq_class total;
    for (const auto& [exponent, sum] : sums_) total += scaled(sum, exponent);
    return total;
  }

 private:
  std::map<int, Wide> sums_;  // By exponent: the sum is in units of 2 to that power.
};

}  // namespace subtour::verify
