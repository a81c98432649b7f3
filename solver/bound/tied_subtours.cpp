#include "solver/bound/tied_subtours.h"

#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "core/disjoint_sets.h"
#include "core/tolerances.h"
#include "simplex/nested/tableau.h"

namespace subtour {
namespace {

// ac and bd, which are to be used, and ab and cd, which are to go.
using Exchange = std::array<VarId, 4>;

bool is_tied_at(const Lp<double>& lp, VarId edge, double value) {
  return std::abs(lp.reduced_cost(edge)) <= lp.dual_tolerance() &&
         std::abs(lp.value(edge) - value) <= tolerance::feasibility &&
         lp.basis().state(edge) != VarState::fixed;
}

std::optional<Exchange> find_exchange(const Lp<double>& lp, VarId ac) {
  const Basis& basis = lp.basis();
  const auto other_end = [&](VarId edge, CityId end) {
    const auto [u, v] = basis.ends(edge);
    return u == end ? v : u;
  };
  const auto [a, c] = basis.ends(ac);
  for (const VarId ab : basis.members(row_of(a))) {
    if (!is_tied_at(lp, ab, 1.0)) continue;
    for (const VarId cd : basis.members(row_of(c))) {
      if (!is_tied_at(lp, cd, 1.0)) continue;
      const VarId bd = basis.find_edge(other_end(ab, a), other_end(cd, c));
      if (bd != no_var && is_tied_at(lp, bd, 0.0)) return Exchange{ac, bd, ab, cd};
    }
  }
  return std::nullopt;
}

// The nonbasic edges of the four go to their other bounds, and the basic ones follow.
void apply(const Exchange& exchange, const Basis& basis, Tableau<double>& tableau) {
  std::vector<VarEntry<double>> moves;
  for (const VarId edge : exchange) {
    const int direction = free_direction(basis.state(edge));
    if (direction != 0) moves.push_back({edge, static_cast<double>(direction)});
  }
  tableau.move_point(tableau.direction(moves), 1.0);
  for (const auto& move : moves) tableau.flip(move.var);
}

// Ties can also let one tree of the basis grow over most of the cities, and every later solve would
// pass through it. Its edges at a bound give way to loops again, which moves neither point nor
// duals.
void break_up_large_trees(Lp<double>& lp) {
  constexpr std::int32_t large = 2048;
  const Basis& basis = lp.basis();
  const IdRange<CityId> cities(basis.city_count());
  DisjointSets trees(basis.city_count());
  for (const CityId city : cities) {
    for (const RowId end : basis.column(basis.owned_by(row_of(city))))
      trees.join(index_of(city), index_of(end));
  }
  std::vector<std::int32_t> sizes(basis.city_count(), 0);
  for (const CityId city : cities) ++sizes[trees.find(index_of(city))];
  for (const CityId city : cities) {
    const VarId var = basis.owned_by(row_of(city));
    const bool is_at_bound =
        lp.value(var) == lp.bounds(var).lower || lp.value(var) == lp.bounds(var).upper;
    if (sizes[trees.find(index_of(city))] >= large && basis.is_edge(var) && is_at_bound)
      lp.take_back_loop(city);
  }
}

}  // namespace

void join_tied_subtours(Lp<double>& lp) {
  const Basis& basis = lp.basis();
  const IdRange<VarId> edges(basis.city_count(), basis.var_limit());
  break_up_large_trees(lp);
  DisjointSets subtours(basis.city_count());
  for (const VarId edge : edges) {
    if (lp.value(edge) <= tolerance::feasibility) continue;
    subtours.join(index_of(basis.ends(edge).u), index_of(basis.ends(edge).v));
  }
  Tableau<double> tableau(lp);
  for (bool joined = true; joined;) {
    joined = false;
    for (const VarId edge : edges) {
      if (!is_tied_at(lp, edge, 0.0)) continue;
      const auto [u, v] = basis.ends(edge);
      if (subtours.find(index_of(u)) == subtours.find(index_of(v))) continue;
      if (const std::optional<Exchange> exchange = find_exchange(lp, edge)) {
        apply(*exchange, basis, tableau);
        joined = subtours.join(index_of(u), index_of(v));
      }
    }
  }
}

}  // namespace subtour
