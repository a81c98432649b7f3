#include "solver/pricing/potentials.h"

#include <cmath>

namespace subtour {

Potentials::Potentials(const LaminarFamily& tree, const IdVector<RowId, double>& duals)
    : duals_(duals), p_(tree.city_count()), places_(tree.city_count()) {
  const std::vector<RowId> preorder = tree.cuts_in_preorder();
  for (const RowId cut : preorder) duals_[cut] = std::max(0.0, duals_[cut]);
  // A dual sum is at most four times the largest p or q.
  const Grid grid(4.0 * add_up(tree, preorder));
  grid_ = grid.step();
  for (double& dual : duals_) dual = grid.nearest(dual);
  add_up(tree, preorder);
  tabulate_minima();
}

// Returns the largest magnitude of a p or a q.
double Potentials::add_up(const LaminarFamily& tree, const std::vector<RowId>& preorder) {
  std::vector<std::int32_t> cut_places(tree.id_limit() - tree.city_count());
  const auto place_of_parent = [&](RowId node) {
    const RowId parent = tree.parent(node);
    return parent == no_row ? 0 : cut_places[index_of(parent) - tree.city_count()];
  };
  q_.assign(1, 0.0);
  least_.assign(1, {0.0});
  std::vector<std::int32_t> depths = {0};
  double largest = 0.0;
  for (const RowId cut : preorder) {
    cut_places[index_of(cut) - tree.city_count()] = count_of(q_);
    least_[0].push_back(q_[place_of_parent(cut)]);
    q_.push_back(least_[0].back() + duals_[cut]);
    largest = std::max(largest, q_.back());
    depths.push_back(depths[place_of_parent(cut)] + 1);
    depth_ = std::max(depth_, depths.back());
  }
  for (const CityId city : p_.ids()) {
    places_[city] = place_of_parent(row_of(city));
    p_[city] = q_[places_[city]] + duals_[row_of(city)];
    largest = std::max(largest, std::abs(p_[city]));
  }
  return largest;
}

void Potentials::tabulate_minima() {
  for (std::size_t half = 1; 2 * half < q_.size(); half *= 2) {
    const std::vector<double>& below = least_.back();
    std::vector<double> level(below.size() - half);
    for (std::size_t at = 0; at < level.size(); ++at) {
      level[at] = std::min(below[at], below[at + half]);
    }
    least_.push_back(std::move(level));
  }
}

}  // namespace subtour
