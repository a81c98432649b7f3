// The ways to make a cut from others. Each records itself in the cut, so that a proof can be
// written at any time; docs/tour-proofs.md says why each is valid.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/cut_table.h"
#include "separation/cut.h"

namespace subtour {

// A step of a CutTable, with its sets and premises in place of their numbers.
struct Derivation {
  struct Premise {
    std::shared_ptr<const Derivation> cut;
    std::int32_t factor = 1;
  };

  CutRule rule = CutRule::sum;
  std::vector<Premise> cuts{};
  std::vector<CutTerm> sets{};
  std::int32_t modulus = 1;
  std::vector<CityPair> witnesses{};
};

// Never null.
[[nodiscard]] std::shared_ptr<const Derivation> derivation_of(const Cut& cut);

// Requires an odd number of disjoint teeth, each with cities inside and outside the handle. A
// blossom's teeth are different edges that leave the handle, and they may meet.
[[nodiscard]] Cut comb_cut(CitySet handle, std::vector<CitySet> teeth, CutSource source);

// The sum of two combs from comb_cut, in which the shared teeth count once. Requires that each of
// those is a tooth of both, which the handles part into three or four.
[[nodiscard]] Cut paired_cut(const Cut& first, const Cut& second, std::vector<CutTerm> shared);

// Positive multiples of plain cuts, added up.
class CutSum {
 public:
  explicit CutSum(CutSource source) : total_{.demand = 0, .source = source} {}

  void add(const Cut& cut, std::int32_t factor);
  // The subtour cut of a set.
  void add(const CitySet& set, std::int32_t factor);
  // Without its derivation.
  [[nodiscard]] const Cut& so_far() const { return total_; }
  [[nodiscard]] Cut finish() &&;

 private:
  Cut total_;
  Derivation parts_;
};

// Requires a plain cut, and residues from 1 to modulus - 1.
[[nodiscard]] Cut rounded_cut(Cut plain, std::int32_t modulus, std::vector<CutTerm> residues);

// A plain cut whose sets have changed. `before` is its left side in any form, of at most 64 terms.
// Requires that `after` has the same weights, and a city in each atom that `before` has one in.
[[nodiscard]] Cut lifted_cut(const Cut& cut, std::span<const CutTerm> before,
                             std::vector<CutTerm> after, std::int32_t city_count);

// What each step of a table concludes, not normalised. Requires steps that keep their rules.
[[nodiscard]] std::vector<Cut> cuts_of(const CutTable& table);

}  // namespace subtour
