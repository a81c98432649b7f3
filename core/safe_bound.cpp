#include "core/safe_bound.h"

#include <algorithm>

namespace subtour {
namespace {

double just_below(double x) { return std::nextafter(x, -infinity); }

// At most (a - b) * x, where 0 times infinity is 0.
double product_down(double a, double b, double x) {
  if (a == b || x == 0.0) return 0.0;
  return just_below((x > 0.0 ? difference_down(a, b) : difference_up(a, b)) * x);
}

}  // namespace

// Knuth's two-sum gives the exact error of the rounded difference.
double difference_down(double a, double b) {
  const double difference = a - b;
  const double b_seen = a - difference;
  const double error = (a - (difference + b_seen)) + (b_seen - b);
  return error < 0.0 ? just_below(difference) : difference;
}

Grid::Grid(double largest_sum)
    : step_(std::ldexp(1.0, std::ilogb(std::max(largest_sum, 0x1p-1020)) + 1 - 52)) {}

void SafeBound::add_row(double multiplier, Interval bounds) {
  add_term(multiplier, 0.0, multiplier > 0.0 ? bounds.lower : bounds.upper);
}

void SafeBound::add_column(double cost, Interval dual_sum, Interval bounds) {
  if (dual_sum.lower == dual_sum.upper) {
    add_column(cost, dual_sum.lower, bounds);
    return;
  }
  const double least = std::min({product_down(cost, dual_sum.lower, bounds.lower),
                                 product_down(cost, dual_sum.lower, bounds.upper),
                                 product_down(cost, dual_sum.upper, bounds.lower),
                                 product_down(cost, dual_sum.upper, bounds.upper)});
  add_term(least, 0.0, 1.0);
}

void SafeBound::add_columns(double rounded_reduced_cost, std::int32_t amount) {
  sum_.add(just_below(rounded_reduced_cost), amount);
}

SafeBound& SafeBound::operator+=(const SafeBound& other) {
  sum_ += other.sum_;
  is_bounded_ = is_bounded_ && other.is_bounded_;
  return *this;
}

void SafeBound::add_term(double a, double b, double x) {
  if (x == 0.0 || a == b) return;
  if (std::isinf(a) || std::isinf(x)) {
    is_bounded_ = false;
  } else if (is_small_whole(x)) {
    sum_.add(a, static_cast<std::int32_t>(x));
    sum_.add(-b, static_cast<std::int32_t>(x));
  } else {
    sum_.add(product_down(a, b, x));
  }
}

}  // namespace subtour
