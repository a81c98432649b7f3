// An inequality that all tours satisfy, made of sets that may cross:
//
//   the sum over its terms of  weight * x(delta(set))  >=  demand.
//
// A subtour cut has one term and the demand 2. A comb or blossom with k teeth has a term for its
// handle and one for each tooth, and the demand 3k + 1. This form gives every pair of cities its
// coefficient, whether the LP has that edge or not.
//
// A *rounded* cut goes one step further. Give each city v a residue m(v). In every tour, the sum of
// m(u) + m(v) over its edges uv is 2 m(V). So if each coefficient is raised to the next number
// congruent to m(u) + m(v), the demand can be raised to the next one congruent to 2 m(V). Every
// Chvatal-Gomory cut of degrees and plain cuts can be written so.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/city_set.h"
#include "separation/cut_source.h"

namespace subtour {

struct CutTerm {
  CitySet set;
  std::int32_t weight = 1;
  auto operator<=>(const CutTerm&) const = default;
};

struct Derivation;  // See derivation.h.

struct Cut {
  std::vector<CutTerm> terms;  // With positive weights.
  std::int32_t demand = 2;     // Of a rounded cut: as raised.
  CutSource source = CutSource::mincut;
  std::int32_t modulus = 1;       // Above 1 just if it is rounded.
  std::vector<CutTerm> residues;  // Disjoint sets, and m for their cities. Elsewhere m is 0.
  // Why it holds. Null if it is the sum of the subtour cuts of its terms.
  std::shared_ptr<const Derivation> derivation{};

  [[nodiscard]] bool is_rounded() const { return modulus > 1; }
  // Equal for normalised cuts that differ only in their source or their derivation.
  [[nodiscard]] std::uint64_t hash() const;
};

[[nodiscard]] Cut subtour_cut(CitySet set, CutSource source);

// The same inequality with each set as the smaller of its two sides, and the terms sorted by size
// and merged.
[[nodiscard]] Cut normalised(Cut cut, std::int32_t city_count);

// By the definition. O(terms * log runs).
[[nodiscard]] std::int32_t coefficient_of(const Cut& cut, CityId u, CityId v);

// The least number from `value` on that is congruent to `residue`.
[[nodiscard]] constexpr std::int32_t raised(std::int32_t value, std::int64_t residue,
                                            std::int32_t modulus) {
  return value + static_cast<std::int32_t>(((residue - value) % modulus + modulus) % modulus);
}

}  // namespace subtour
