// The duals of a certificate, arranged to price any edge in constant time.
//
// Let q(A) be the sum of the duals of cut A and of the cuts around it, and p(v) the dual of node v
// plus q of its smallest cut. An edge uv is charged p(u) + p(v) - 2 q(A), where A is the smallest
// cut that holds both ends, and its reduced cost is its cost less that charge.
//
// The nodes are ranked so that each cut is an interval. A second copy of p and q is summed from
// duals rounded up to a grid, in integers; its charges are never below the true ones.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "core/certificate.h"

namespace subtour::verify {

class Duals {
 public:
  __extension__ using Units = __int128;  // Steps of the grid.

  using Nodes = std::span<const Certificate::Node>;
  using Cuts = std::span<const Certificate::Cut>;

  // Requires two or more nodes, valid indices, no empty cut and no negative dual of a cut.
  Duals(Nodes nodes, Cuts cuts);

  // Exact. Requires two different nodes and a finite cost.
  [[nodiscard]] mpq_class reduced_cost(std::int32_t u, std::int32_t v, double cost) const;

  [[nodiscard]] std::int32_t rank(std::int32_t node) const { return rank_[node]; }
  [[nodiscard]] Units rounded_p(std::int32_t node) const { return rounded_p_[node]; }

  // True only if no edge has a negative reduced cost that costs `cost` or more, whose ends have
  // ranks in [low, high], and whose `rounded_p` sum to `p_sum` or less. Requires low < high.
  [[nodiscard]] bool covers(double cost, Units p_sum, std::int32_t low, std::int32_t high) const {
    return units_below(cost) >= p_sum - 2 * rounded_q_[common_set(low, high)];
  }

 private:
  static constexpr int low_bits = 62;

  void rank_nodes(Nodes nodes, Cuts cuts);
  void round_duals(Nodes nodes, Cuts cuts);

  // The smallest set that holds the ranks from `low` to `high`. Set 0 is all nodes, and set i + 1
  // is cut i; so of two nested sets the outer has the smaller number.
  [[nodiscard]] std::int32_t common_set(std::int32_t low, std::int32_t high) const {
    const int level = static_cast<int>(std::bit_width(static_cast<std::uint32_t>(high - low))) - 1;
    return std::min(common_[level][low], common_[level][high - (1 << level)]);
  }

  // At most `cost`, or else below every charge.
  [[nodiscard]] Units units_below(double cost) const {
    const double scaled = cost == forbidden ? 0x1p62 : std::clamp(cost * scale_, -0x1p62, 0x1p62);
    const auto high = static_cast<std::int64_t>(scaled);
    const auto low = static_cast<std::int64_t>((scaled - static_cast<double>(high)) * 0x1p62);
    return high * (Units{1} << low_bits) + low - (cost < 0 ? 1 : 0);
  }

  std::vector<mpq_class> p_;
  std::vector<mpq_class> q_;  // By set.
  std::vector<std::int32_t> rank_;
  std::vector<std::vector<std::int32_t>> common_;  // [k][r] is common_set(r, r + 2^k).
  double scale_ = 1.0;                             // A cost of 1 is scale_ * 2^low_bits units.
  std::vector<Units> rounded_p_;
  std::vector<Units> rounded_q_;
};

}  // namespace subtour::verify
