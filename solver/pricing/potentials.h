// The duals, in the form that prices any pair of cities in constant time.
//
// Let p(v) be the dual of city v plus those of all cuts that hold it, and q(A) the sum over the
// tree node A and its ancestors. The duals in the column of uv add up to
//
//   dual_sum(u, v) = p(u) + p(v) - 2 q(lca(u, v)),
//
// and the reduced cost of uv is its cost less that. The duals are first rounded to a grid on which
// all these sums are exact, and those of cuts are kept from being negative. So they always give a
// valid bound, and no rounding error comes into it.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/ids.h"
#include "core/laminar_family.h"
#include "core/safe_bound.h"

namespace subtour {

// Where some cities are in the tree: the first and the last of their parents in depth-first order.
struct TreeSpan {
  std::int32_t first;
  std::int32_t last;

  [[nodiscard]] TreeSpan joined(const TreeSpan& other) const {
    return {std::min(first, other.first), std::max(last, other.last)};
  }
};

// Cuts that are nested so deep lie along a curve.
inline constexpr std::int32_t long_chain = 256;

// A change to the dual of a city.
struct Correction {
  CityId city;
  double change;
};

class Potentials {
 public:
  Potentials(const LaminarFamily& tree, const IdVector<RowId, double>& duals);

  // Every dual is a multiple of this power of two, and every p and q is within 2^50 of them.
  [[nodiscard]] double grid() const { return grid_; }
  // The most cuts that hold one city.
  [[nodiscard]] std::int32_t depth() const { return depth_; }
  [[nodiscard]] double dual(RowId row) const { return duals_[row]; }
  [[nodiscard]] double p(CityId city) const { return p_[city]; }
  [[nodiscard]] double largest_p() const { return *std::max_element(p_.begin(), p_.end()); }
  [[nodiscard]] TreeSpan span(CityId city) const { return {places_[city], places_[city]}; }
  // q at the lowest node that holds all the cities of a span. It is no more for a wider span.
  [[nodiscard]] double q(const TreeSpan& span) const {
    if (span.first == span.last) return q_[span.first];
    const auto length = static_cast<std::uint32_t>(span.last - span.first);
    const std::vector<double>& level = least_[std::bit_width(length) - 1];
    return std::min(level[span.first + 1], level[span.last + 1 - std::bit_floor(length)]);
  }
  [[nodiscard]] double dual_sum(CityId u, CityId v) const {
    return p(u) + p(v) - 2.0 * q(span(u).joined(span(v)));
  }

 private:
  double add_up(const LaminarFamily& tree, const std::vector<RowId>& preorder);
  void tabulate_minima();

  double grid_ = 0.0;
  std::int32_t depth_ = 0;
  IdVector<RowId, double> duals_;
  IdVector<CityId, double> p_;
  IdVector<CityId, std::int32_t> places_;  // Of each city's parent; the root is first.
  std::vector<double> q_;                  // By place.
  // least_[k][i] is the least q of the parents of the 2^k nodes from place i on. Between two places
  // that is q of their lowest common ancestor, because q only grows on the way down.
  std::vector<std::vector<double>> least_;
};

}  // namespace subtour
