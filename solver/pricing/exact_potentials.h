// The dual sums of potentials.h in fractions, for duals that are not rounded.
#pragma once

#include "core/common_sets.h"
#include "core/ids.h"
#include "core/laminar_family.h"
#include "core/rational.h"

namespace subtour {

class ExactPotentials {
 public:
  // The tree must outlive it, unchanged.
  ExactPotentials(const LaminarFamily& tree, const IdVector<RowId, Rational>& duals);

  [[nodiscard]] Rational dual_sum(CityId u, CityId v) const {
    const RowId cut = common_.around(u, v);
    return cut == no_row ? p_[u] + p_[v] : p_[u] + p_[v] - twice_q_[cut];
  }

 private:
  CommonSets common_;
  IdVector<CityId, Rational> p_;
  IdVector<RowId, Rational> twice_q_;
};

}  // namespace subtour
