#include "core/rational.h"

#include <bit>
#include <cmath>
#include <limits>
#include <numeric>

namespace subtour {

Rational::Rational(double value) {
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::frexp(value, &exponent) * 0x1p53);
  if (mantissa == 0) return;
  const int zeros = std::countr_zero(static_cast<std::uint64_t>(mantissa));
  const int halvings = 53 - exponent - zeros;
  if (exponent > 62 || halvings > 62) {
    *this = Rational(mpq_class(value));
  } else if (halvings <= 0) {
    numerator_ = static_cast<std::int64_t>(value);
  } else {
    numerator_ = mantissa >> zeros;
    denominator_ = std::int64_t{1} << halvings;
  }
}

Rational::Rational(const mpq_class& value) {
  if (value.get_num().fits_slong_p() && value.get_den().fits_slong_p() &&
      fits(value.get_num().get_si())) {
    numerator_ = value.get_num().get_si();
    denominator_ = value.get_den().get_si();
  } else {
    denominator_ = 0;
    large_ = std::make_unique<mpq_class>(value);
  }
}

mpq_class Rational::to_mpq() const {
  if (large_) return *large_;
  // GMP takes `long`, but not the `long long` that int64_t is on macOS.
  static_assert(sizeof(long) == sizeof(std::int64_t));
  return {mpz_class(static_cast<long>(numerator_)), mpz_class(static_cast<long>(denominator_))};
}

// Its negative fits too.
bool Rational::fits(Wide value) {
  constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
  return -most <= value && value <= most;
}

// Only a factor that the denominators share can cancel (Knuth, Seminumerical Algorithms, 4.5.1).
Rational Rational::sum(const Rational& a, const Rational& b) {
  if (!a.large_ && a.numerator_ == 0) return b;
  if (!b.large_ && b.numerator_ == 0) return a;
  if (!a.large_ && !b.large_) {
    const std::int64_t shared = std::gcd(a.denominator_, b.denominator_);
    const Wide numerator = Wide{a.numerator_} * (b.denominator_ / shared) +
                           Wide{b.numerator_} * (a.denominator_ / shared);
    const Wide denominator = Wide{a.denominator_} * (b.denominator_ / shared);
    if (numerator == 0) return {};
    if (fits(numerator) && fits(denominator)) {
      const auto top = static_cast<std::int64_t>(numerator);
      const std::int64_t common = std::gcd(top % shared, shared);
      return {top / common, static_cast<std::int64_t>(denominator) / common};
    }
  }
  return Rational(a.to_mpq() + b.to_mpq());
}

Rational Rational::product(const Rational& a, const Rational& b) {
  if (!a.large_ && !b.large_) {
    if (a.numerator_ == 0 || b.numerator_ == 0) return {};
    const std::int64_t first = std::gcd(a.numerator_ % b.denominator_, b.denominator_);
    const std::int64_t second = std::gcd(b.numerator_ % a.denominator_, a.denominator_);
    const Wide numerator = Wide{a.numerator_ / first} * (b.numerator_ / second);
    const Wide denominator = Wide{a.denominator_ / second} * (b.denominator_ / first);
    if (fits(numerator) && fits(denominator)) {
      return {static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator)};
    }
  }
  return Rational(a.to_mpq() * b.to_mpq());
}

Rational Rational::inverse() const {
  if (large_) return Rational(1 / *large_);
  return numerator_ < 0 ? Rational(-denominator_, -numerator_) : Rational(denominator_, numerator_);
}

double round_down(const mpq_class& value) {
  const double truncated = value.get_d();
  return truncated > value ? std::nextafter(truncated, -std::numeric_limits<double>::infinity())
                           : truncated;
}

// Each turn takes off the leading 53 bits. From the second on, the rest is not negative.
mpq_class rounded_up_to(const mpq_class& value, double step) {
  if (step == 0.0) return value;
  const mpq_class steps = value / step;
  mpz_class whole;
  mpz_cdiv_q(whole.get_mpz_t(), steps.get_num_mpz_t(), steps.get_den_mpz_t());
  return mpq_class(whole) * step;
}

mpq_class exact_value(ExactSum sum) {
  mpq_class value;
  for (double part = sum.round_down(); part != 0.0; part = sum.round_down()) {
    value += part;
    sum.add(-part);
  }
  return value;
}

}  // namespace subtour
