#include "tests/simplex/nested/snapshot.h"

#include <algorithm>
#include <span>

namespace subtour {

std::vector<RowId> Snapshot::rows_in_use() const {
  std::vector<RowId> found;
  for (const RowId row : rows.ids()) {
    if (!rows[row].cities.empty()) found.push_back(row);
  }
  return found;
}

std::vector<RowId> Snapshot::cuts() const {
  std::vector<RowId> found = rows_in_use();
  std::erase_if(found, [&](RowId row) { return index_of(row) < city_count; });
  return found;
}

std::vector<VarId> Snapshot::basic_vars() const {
  std::vector<VarId> found;
  for (const VarId var : vars.ids()) {
    if (vars[var].state == VarState::basic) found.push_back(var);
  }
  return found;
}

double Snapshot::objective() const {
  double sum = 0.0;
  for (const Var& var : vars) sum += var.cost * var.value;
  return sum;
}

Snapshot take_snapshot(const Lp<double>& lp) {
  const Basis& basis = lp.basis();
  const LaminarFamily& tree = basis.tree();
  Snapshot snapshot{.city_count = basis.city_count()};
  snapshot.rows.resize(basis.row_limit());
  for (const RowId row : basis.row_ids()) {
    if (!basis.in_use(row)) continue;
    snapshot.rows[row] = {
        .right_side = lp.right_side(row),
        .logical = tree.is_city(row) ? Basis::loop(city_of(row)) : basis.slack(row),
        .owned = basis.owned_by(row),
        .dual = lp.duals()[row]};
  }
  for (const CityId city : IdRange<CityId>(basis.city_count())) {
    for (RowId row = row_of(city); row != no_row; row = tree.parent(row)) {
      snapshot.rows[row].cities.push_back(city);
    }
  }
  snapshot.vars.resize(basis.var_limit());
  for (const VarId id : basis.var_ids()) {
    const std::span<const RowId> column = basis.column(id);
    Snapshot::Var& var = snapshot.vars[id];
    var = {.column = {column.begin(), column.end()},
           .state = basis.state(id),
           .bounds = lp.bounds(id),
           .cost = lp.cost(id),
           .value = lp.value(id),
           .reduced_cost = lp.reduced_cost(id)};
    std::sort(var.column.begin(), var.column.end());
    if (!basis.is_edge(id)) continue;
    var.ends = {basis.ends(id).u, basis.ends(id).v};
  }
  return snapshot;
}

}  // namespace subtour
