#include "solver/pricing/exact_potentials.h"

namespace subtour {
namespace {

// For each cut, its number less that of its parent.
IdVector<RowId, double> steps_in_preorder(const LaminarFamily& tree) {
  IdVector<RowId, double> numbers(tree.id_limit(), 0.0);
  IdVector<RowId, double> steps(tree.id_limit(), 0.0);
  double number = 0.0;
  for (const RowId cut : tree.cuts_in_preorder()) {
    numbers[cut] = ++number;
    steps[cut] = number - (tree.parent(cut) == no_row ? 0.0 : numbers[tree.parent(cut)]);
  }
  return steps;
}

}  // namespace

ExactPotentials::ExactPotentials(const LaminarFamily& tree, const IdVector<RowId, Rational>& duals)
    : numbers_(tree, steps_in_preorder(tree)), p_(tree.city_count()), twice_q_(1) {
  IdVector<RowId, Rational> q(tree.id_limit());
  const auto sum_from_root = [&](RowId row) {
    return tree.parent(row) == no_row ? duals[row] : duals[row] + q[tree.parent(row)];
  };
  for (const RowId cut : tree.cuts_in_preorder()) {
    q[cut] = sum_from_root(cut);
    twice_q_.push_back(q[cut] + q[cut]);
  }
  for (const CityId city : p_.ids()) p_[city] = sum_from_root(row_of(city));
}

}  // namespace subtour
