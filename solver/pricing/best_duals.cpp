#include "solver/pricing/best_duals.h"

#include <utility>

namespace subtour {

BestDuals::BestDuals(const Problem& problem, double least_cost) : problem_(problem) {
  const std::int32_t count = problem.degrees.size();
  const auto first = std::make_shared<NestedDuals>();
  duals_ = first;
  first->nodes.resize(count, {.dual = 0, .cut = Certificate::no_cut});
  first->is_ray = !problem.has_room_for_fixed_edges();
  if (first->is_ray) {
    IdVector<CityId, std::int32_t> room = problem.degrees;
    for (const Edge& edge : problem.fixed_edges) {
      for (const CityId end : {edge.u, edge.v}) {
        if (--room[end] < 0) first->nodes[problem.node_of(end)].dual = -1;
      }
    }
    return;
  }
  const mpq_class half = mpq_class(least_cost) / 2;
  for (const CityId city : problem.degrees.ids()) {
    const bool is_hub = index_of(city) >= count - problem.hub_count;
    first->nodes[problem.node_of(city)].dual = is_hub ? -half : half;
  }
  const std::int32_t costly_edges =
      count / (problem.is_split ? 2 : 1) - (problem.hub_count > 0 ? 2 : 0);
  bound_ = 2 * half * costly_edges;
}

void BestDuals::offer(const LaminarFamily& tree, const IdVector<RowId, Rational>& duals,
                      bool is_ray, const mpq_class& bound, double hub_dual) {
  if (!is_better(is_ray, bound)) return;
  NestedDuals kept{.is_ray = is_ray};
  // Of the smallest set around a node of the tree, itself included, that has a dual.
  IdVector<RowId, std::int32_t> numbers(tree.id_limit());
  const auto around = [&](RowId row) {
    return tree.parent(row) == no_row ? Certificate::no_cut : numbers[tree.parent(row)];
  };
  for (const RowId cut : tree.cuts_in_preorder()) {
    numbers[cut] = duals[cut] > Rational() ? count_of(kept.cuts) : around(cut);
    if (duals[cut] > Rational()) kept.cuts.push_back({duals[cut].to_mpq(), around(cut)});
  }
  kept.nodes.resize(problem_.degrees.size());
  for (const CityId city : problem_.degrees.ids()) {
    const RowId row = row_of(city);
    kept.nodes[problem_.node_of(city)] = index_of(city) < tree.city_count()
                                             ? Certificate::Node{duals[row].to_mpq(), around(row)}
                                             : Certificate::Node{hub_dual, Certificate::no_cut};
  }
  offer(std::make_shared<const NestedDuals>(std::move(kept)), bound);
}

void BestDuals::offer(std::shared_ptr<const NestedDuals> duals, const mpq_class& bound) {
  if (!is_better(duals->is_ray, bound)) return;
  duals_ = std::move(duals);
  bound_ = bound;
}

void BestDuals::offer(const LaminarFamily& tree, const Potentials& potentials,
                      std::span<const Correction> corrections, double bound) {
  const bool is_ray = bound == infinity;
  if (bound == -infinity || !is_better(is_ray, is_ray ? 0.0 : bound)) return;
  IdVector<RowId, Rational> duals(tree.id_limit());
  for (const RowId row : duals.ids()) {
    if (tree.in_use(row)) duals[row] = Rational(potentials.dual(row));
  }
  for (const auto& [city, change] : corrections) duals[row_of(city)] += Rational(change);
  offer(tree, duals, is_ray, is_ray ? 0.0 : bound, -potentials.largest_p());
}

bool BestDuals::prove(const std::optional<mpq_class>& bound, double step) const {
  return duals_->is_ray || (bound && reaches(bound_, *bound, step));
}

}  // namespace subtour
