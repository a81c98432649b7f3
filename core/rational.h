// Exact fractions that cost little while they are small.
//
// Nearly all values in this LP fit in 64 bits. Those are held in place, and only others by GMP.
// Invariant: in lowest terms with a positive denominator, and held by GMP only if it must be.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstdint>
#include <memory>

#include "core/exact_sum.h"

namespace subtour {

class Rational {
 public:
  Rational() = default;
  explicit Rational(std::int32_t value) : numerator_(value) {}
  // Exactly the value of a finite double.
  explicit Rational(double value);
  explicit Rational(const mpq_class& value);

  Rational(const Rational& other)
      : numerator_(other.numerator_),
        denominator_(other.denominator_),
        large_(other.large_ ? std::make_unique<mpq_class>(*other.large_) : nullptr) {}
  Rational(Rational&&) noexcept = default;
  Rational& operator=(const Rational& other) { return *this = Rational(other); }
  Rational& operator=(Rational&&) noexcept = default;
  ~Rational() = default;

  [[nodiscard]] mpq_class to_mpq() const;
  // Within two units in the last place.
  friend double to_double(const Rational& x) {
    if (x.large_) return x.large_->get_d();
    return static_cast<double>(x.numerator_) / static_cast<double>(x.denominator_);
  }

  friend Rational operator-(const Rational& x) {
    return x.large_ ? Rational(-*x.large_) : Rational(-x.numerator_, x.denominator_);
  }
  friend Rational operator+(const Rational& a, const Rational& b) {
    return are_short_integers(a, b) ? Rational(a.numerator_ + b.numerator_, 1) : sum(a, b);
  }
  friend Rational operator*(const Rational& a, const Rational& b) {
    return are_short_integers(a, b) ? Rational(a.numerator_ * b.numerator_, 1) : product(a, b);
  }
  friend Rational operator-(const Rational& a, const Rational& b) { return a + -b; }
  friend Rational operator/(const Rational& a, const Rational& b) { return a * b.inverse(); }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator-=(const Rational& other) { return *this = *this - other; }

  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    if (a.large_ || b.large_) return cmp(a.to_mpq(), b.to_mpq()) <=> 0;
    return Wide{a.numerator_} * b.denominator_ <=> Wide{b.numerator_} * a.denominator_;
  }
  friend bool operator==(const Rational& a, const Rational& b) { return std::is_eq(a <=> b); }
  friend Rational magnitude(const Rational& x) { return x < Rational() ? -x : x; }

 private:
  __extension__ using Wide = __int128;

  Rational(std::int64_t numerator, std::int64_t denominator)
      : numerator_(numerator), denominator_(denominator) {}

  // Whole, and so small that neither their sum nor their product overflows.
  static bool are_short_integers(const Rational& a, const Rational& b) {
    const auto is_short = [](const Rational& x) {
      return x.denominator_ == 1 && x.numerator_ == static_cast<std::int32_t>(x.numerator_);
    };
    return is_short(a) && is_short(b);
  }
  static bool fits(Wide value);
  static Rational sum(const Rational& a, const Rational& b);
  static Rational product(const Rational& a, const Rational& b);
  [[nodiscard]] Rational inverse() const;

  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;  // 0 if `large_` holds the value.
  std::unique_ptr<mpq_class> large_;
};

// The greatest double that is not above a fraction, and the least that is not below it.
[[nodiscard]] double round_down(const mpq_class& value);
[[nodiscard]] inline double round_up(const mpq_class& value) { return -round_down(-value); }

// The least multiple of `step` that is not below a fraction; or that itself, if `step` is 0.
[[nodiscard]] mpq_class rounded_up_to(const mpq_class& value, double step);

[[nodiscard]] mpq_class exact_value(ExactSum sum);

}  // namespace subtour
