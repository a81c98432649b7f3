// The bound that any multipliers y prove for an LP, summed with no rounding error in its favour.
//
// If each row a.x and each column x(j) lies within its bounds, then
//
//   c.x  =  sum over rows of y * (a.x)  +  sum over columns of (c(j) - y.A(j)) * x(j),
//
// and each term is at least its value at one of the two bounds. y.A(j) is the column's *dual sum*.
// Every bound that the solver reports from floating point, and every proof of infeasibility, comes
// from this one sum.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

#include "core/exact_sum.h"

namespace subtour {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

// Both ends included. They may be infinite.
struct Interval {
  double lower;
  double upper;
  bool operator==(const Interval&) const = default;
};

// a - b, rounded down and up. At most one of them may be infinite.
[[nodiscard]] double difference_down(double a, double b);
[[nodiscard]] inline double difference_up(double a, double b) { return -difference_down(b, a); }

// Whether it is a value of std::int32_t.
[[nodiscard]] inline bool is_small_whole(double x) {
  return std::abs(x) < 0x1p31 && static_cast<std::int32_t>(x) == x;
}

// The multiples of a power of two. Whole multiples of such numbers add up exactly, as long as their
// magnitudes stay within 2^53 steps.
class Grid {
 public:
  // The finest on which sums up to `largest_sum` are exact, with room for the rounding to it.
  explicit Grid(double largest_sum);

  [[nodiscard]] double step() const { return step_; }
  [[nodiscard]] double nearest(double x) const { return std::rint(x / step_) * step_; }
  [[nodiscard]] bool holds_sums_up_to(double magnitude) const { return magnitude < 0x1p53 * step_; }

 private:
  double step_;
};

class SafeBound {
 public:
  void add_row(double multiplier, Interval bounds);
  // The dual sum is known to lie in an interval.
  void add_column(double cost, Interval dual_sum, Interval bounds);
  void add_column(double cost, double dual_sum, Interval bounds) {
    add_term(cost, dual_sum, cost < dual_sum ? bounds.upper : bounds.lower);
  }
  // For columns from 0 up, whose values add up to at most `amount`. None has a reduced cost that,
  // rounded to the nearest double, is below the given one, which is at most 0.
  void add_columns(double rounded_reduced_cost, std::int32_t amount);
  void add_constant(double value) { sum_.add(value); }
  SafeBound& operator+=(const SafeBound& other);

  // Rounded down. It is minus infinity if some term has no least value.
  [[nodiscard]] double value() const { return is_bounded_ ? sum_.round_down() : -infinity; }

 private:
  // Adds at most (a - b) * x, and just that for a whole x.
  void add_term(double a, double b, double x);

  ExactSum sum_;
  bool is_bounded_ = true;
};

}  // namespace subtour
