// The dual sums of potentials.h in fractions, for duals that are not rounded.
#pragma once

#include <vector>

#include "core/ids.h"
#include "core/laminar_family.h"
#include "core/rational.h"
#include "solver/pricing/potentials.h"

namespace subtour {

class ExactPotentials {
 public:
  ExactPotentials(const LaminarFamily& tree, const IdVector<RowId, Rational>& duals);

  [[nodiscard]] Rational dual_sum(CityId u, CityId v) const {
    const double ancestor = numbers_.q(numbers_.span(u).joined(numbers_.span(v)));
    return p_[u] + p_[v] - twice_q_[static_cast<std::size_t>(ancestor)];
  }

 private:
  // Made so that q of a cut is its number in preorder, from 1. It finds common ancestors.
  Potentials numbers_;
  IdVector<CityId, Rational> p_;
  std::vector<Rational> twice_q_;  // By number; the root has 0.
};

}  // namespace subtour
