#include "solver/pricing/exact_potentials.h"

namespace subtour {

ExactPotentials::ExactPotentials(const LaminarFamily& tree, const IdVector<RowId, Rational>& duals)
    : common_(tree), p_(tree.city_count()), twice_q_(tree.id_limit()) {
  IdVector<RowId, Rational> q(tree.id_limit());
  const auto sum_from_root = [&](RowId row) {
    return tree.parent(row) == no_row ? duals[row] : duals[row] + q[tree.parent(row)];
  };
  for (const RowId cut : tree.cuts_in_preorder()) {
    q[cut] = sum_from_root(cut);
    twice_q_[cut] = q[cut] + q[cut];
  }
  for (const CityId city : p_.ids()) p_[city] = sum_from_root(row_of(city));
}

}  // namespace subtour
