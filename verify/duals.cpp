#include "verify/duals.h"

#include <cmath>

namespace subtour::verify {
namespace {

// Some b with |value| < 2^b, close to the least.
std::int64_t magnitude(const mpq_class& value) {
  return static_cast<std::int64_t>(mpz_sizeinbase(value.get_num_mpz_t(), 2)) -
         static_cast<std::int64_t>(mpz_sizeinbase(value.get_den_mpz_t(), 2)) + 1;
}

// The ceiling of value * 2^shift, which must be below 2^124 in size.
Duals::Units units_above(mpq_class value, std::int64_t shift) {
  if (shift >= 0) {
    value <<= shift;
  } else {
    value >>= -shift;
  }
  mpz_class whole;
  mpz_cdiv_q(whole.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  const mpz_class high = whole >> 62;
  const mpz_class low = whole - (high << 62);
  return high.get_si() * (Duals::Units{1} << 62) + low.get_si();
}

}  // namespace

Duals::Duals(Nodes nodes, Cuts cuts) : q_(1) {
  q_.reserve(cuts.size() + 1);
  for (const auto& [dual, parent] : cuts) q_.emplace_back(dual + q_[parent + 1]);
  for (const auto& [dual, cut] : nodes) p_.emplace_back(dual + q_[cut + 1]);
  rank_nodes(nodes, cuts);
  round_duals(nodes, cuts);
}

mpq_class Duals::reduced_cost(std::int32_t u, std::int32_t v, double cost) const {
  const auto [low, high] = std::minmax(rank_[u], rank_[v]);
  return mpq_class(cost) - p_[u] - p_[v] + 2 * q_[common_set(low, high)];
}

void Duals::rank_nodes(Nodes nodes, Cuts cuts) {
  const std::int32_t sets = count_of(q_);
  const std::int32_t ranks = count_of(p_);
  const auto parent = [&](std::int32_t set) { return cuts[set - 1].parent + 1; };
  std::vector<std::int32_t> size(sets);
  for (const Certificate::Node& node : nodes) ++size[node.cut + 1];
  for (std::int32_t set = sets - 1; set > 0; --set) size[parent(set)] += size[set];

  // Each set deals out its interval to its members; two ranks on either side of a border between
  // members have it as their common set.
  std::vector<std::int32_t> start(sets);
  std::vector<std::int32_t> dealt(sets);
  common_.emplace_back(ranks - 1);
  const auto deal = [&](std::int32_t set, std::int32_t count) {
    const std::int32_t first = start[set] + dealt[set];
    if (dealt[set] > 0) common_[0][first - 1] = set;
    dealt[set] += count;
    return first;
  };
  for (std::int32_t set = 1; set < sets; ++set) start[set] = deal(parent(set), size[set]);
  for (const Certificate::Node& node : nodes) rank_.push_back(deal(node.cut + 1, 1));

  for (std::int32_t half = 1; half <= (ranks - 1) / 2; half *= 2) {
    std::vector<std::int32_t> level(ranks - 2 * half);
    for (std::int32_t at = 0; at < count_of(level); ++at) {
      level[at] = std::min(common_.back()[at], common_.back()[at + half]);
    }
    common_.push_back(std::move(level));
  }
}

void Duals::round_duals(Nodes nodes, Cuts cuts) {
  std::int64_t top = -900;  // Keeps the scale finite.
  for (const auto* values : {&p_, &q_}) {
    for (const mpq_class& value : *values) {
      if (sgn(value) != 0) top = std::max(top, magnitude(value));
    }
  }
  // Every p and q is below 2^120 units, and so every charge below 2^123.
  const std::int64_t exponent = 58 - top;
  scale_ = std::ldexp(1.0, static_cast<int>(std::max<std::int64_t>(exponent, -2000)));
  rounded_q_.push_back(0);
  for (const auto& [dual, parent] : cuts) {
    rounded_q_.push_back(units_above(dual, exponent + low_bits) + rounded_q_[parent + 1]);
  }
  for (const auto& [dual, cut] : nodes) {
    rounded_p_.push_back(units_above(dual, exponent + low_bits) + rounded_q_[cut + 1]);
  }
}

}  // namespace subtour::verify
