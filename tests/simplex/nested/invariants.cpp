#include "tests/simplex/nested/invariants.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "core/disjoint_sets.h"
#include "core/tolerances.h"
#include "tests/simplex/nested/dense_solve.h"

namespace subtour {
namespace {

// Relative to the largest cost or dual. Far above the rounding errors that pivots gather between
// refreshes, and far below the shifts that break ties.
constexpr double dual_drift = 1e-12;

// False if either is not a number.
bool is_near(double a, double b, double leeway) { return std::abs(a - b) <= leeway; }

bool holds(const Snapshot::Row& row, CityId city) {
  return std::binary_search(row.cities.begin(), row.cities.end(), city);
}

bool crosses(const Snapshot::Var& var, const Snapshot::Row& row) {
  return !var.ends.empty() && holds(row, var.ends[0]) != holds(row, var.ends[1]);
}

double reduced_cost_of(const Snapshot& lp, const Snapshot::Var& var) {
  double reduced_cost = var.cost;
  for (const RowId row : var.column) reduced_cost -= lp.rows[row].dual;
  return reduced_cost;
}

}  // namespace

double cost_leeway(const Snapshot& lp) {
  double largest = 0.0;
  for (const Snapshot::Row& row : lp.rows) largest = std::max(largest, std::abs(row.dual));
  for (const Snapshot::Var& var : lp.vars) largest = std::max(largest, std::abs(var.cost));
  return dual_drift * largest;
}

Defect find_column_defect(const Snapshot& lp) {
  std::vector<RowId> expected;
  for (const VarId var : lp.vars.ids()) {
    expected.clear();
    for (const RowId row : lp.rows.ids()) {
      if (lp.rows[row].logical == var || crosses(lp.vars[var], lp.rows[row]))
        expected.push_back(row);
    }
    if (lp.vars[var].column != expected)
      return fmt::format("the column of variable {} does not match the tree", index_of(var));
  }
  return std::nullopt;
}

Defect find_ownership_defect(const Snapshot& lp) {
  IdVector<VarId, std::int32_t> owner_counts(lp.vars.size(), 0);
  for (const RowId row : lp.rows_in_use()) {
    const VarId var = lp.rows[row].owned;
    if (var == no_var || lp.vars[var].state != VarState::basic)
      return fmt::format("row {} owns no basic variable", index_of(row));
    const std::vector<RowId>& column = lp.vars[var].column;
    if (!std::binary_search(column.begin(), column.end(), row))
      return fmt::format("row {} owns variable {}, which misses it", index_of(row), index_of(var));
    ++owner_counts[var];
  }
  for (const VarId var : lp.basic_vars()) {
    if (owner_counts[var] != 1)
      return fmt::format("basic variable {} has {} owners", index_of(var), owner_counts[var]);
  }
  return std::nullopt;
}

Defect find_rank_defect(const Snapshot& lp) {
  const std::vector<VarId> basic = lp.basic_vars();
  const std::int32_t row_count = count_of(lp.rows_in_use());
  if (count_of(basic) != row_count)
    return fmt::format("there are {} rows but {} basic variables", row_count, basic.size());
  if (!dense_solve(lp, basic, Sense::along_arcs, IdVector<RowId, double>(lp.rows.size(), 0.0)))
    return "the basis is singular";
  return std::nullopt;
}

Defect find_forest_defect(const Snapshot& lp) {
  if (count_of(lp.rows_in_use()) > lp.city_count) return std::nullopt;
  // Each city has two copies, and an edge joins opposite ones. An odd cycle unites a city's copies.
  const std::int32_t n = lp.city_count;
  DisjointSets components(n);
  DisjointSets copies(2 * n);
  std::vector<std::int32_t> first_ends;
  for (const VarId var : lp.basic_vars()) {
    const std::vector<RowId>& column = lp.vars[var].column;
    if (column.empty()) return fmt::format("basic variable {} meets no city", index_of(var));
    const std::int32_t u = index_of(column.front());
    const std::int32_t v = index_of(column.back());
    components.join(u, v);
    copies.join(u, v + n);
    copies.join(u + n, v);
    first_ends.push_back(u);
  }
  std::vector<std::int32_t> cities(n, 0);
  std::vector<std::int32_t> edges(n, 0);
  for (std::int32_t city = 0; city < n; ++city) ++cities[components.find(city)];
  for (const std::int32_t city : first_ends) ++edges[components.find(city)];
  for (std::int32_t city = 0; city < n; ++city) {
    if (cities[city] != edges[city])
      return fmt::format("the component of city {} has {} cities but {} basic edges", city,
                         cities[city], edges[city]);
    if (copies.find(city) != copies.find(city + n))
      return fmt::format("the component of city {} has an even cycle", city);
  }
  return std::nullopt;
}

Defect find_nesting_defect(const Snapshot& lp) {
  const std::vector<RowId> cuts = lp.cuts();
  for (const RowId a : cuts) {
    const std::vector<CityId>& cities = lp.rows[a].cities;
    const std::int32_t size = count_of(cities);
    if (size < 2 || size > lp.city_count - 2)
      return fmt::format("cut {} has {} of the {} cities", index_of(a), size, lp.city_count);
    for (const RowId b : cuts) {
      if (b <= a) continue;
      const std::int32_t other_size = count_of(lp.rows[b].cities);
      const auto shared = std::count_if(cities.begin(), cities.end(),
                                        [&](CityId city) { return holds(lp.rows[b], city); });
      const auto describe = [&](const char* fault) {
        return fmt::format("cuts {} and {} {}", index_of(a), index_of(b), fault);
      };
      if (shared > 0 && shared < std::min(size, other_size)) return describe("cross");
      if (shared == size && shared == other_size) return describe("are equal");
      if (shared == 0 && size + other_size == lp.city_count) return describe("are complements");
    }
  }
  return std::nullopt;
}

Defect find_tight_cut_defect(const Snapshot& lp) {
  std::vector<RowId> cuts = lp.cuts();
  std::erase_if(cuts,
                [&](RowId cut) { return lp.vars[lp.rows[cut].logical].state == VarState::basic; });
  if (count_of(cuts) > std::max(0, lp.city_count - 5))
    return fmt::format("{} cuts have nonbasic slacks, on {} cities", cuts.size(), lp.city_count);
  for (const RowId cut : cuts) {
    double across = 0.0;
    for (const Snapshot::Var& var : lp.vars) across += crosses(var, lp.rows[cut]) ? var.value : 0.0;
    if (!is_near(across, lp.rows[cut].right_side, tolerance::feasibility))
      return fmt::format("cut {} has a nonbasic slack but carries {}", index_of(cut), across);
  }
  return std::nullopt;
}

Defect find_equation_defect(const Snapshot& lp) {
  IdVector<RowId, double> sums(lp.rows.size(), 0.0);
  for (const VarId id : lp.vars.ids()) {
    const Snapshot::Var& var = lp.vars[id];
    for (const RowId row : var.column) sums[row] += var.value;
    if (var.state == VarState::basic || var.column.empty()) continue;
    const double bound = var.state == VarState::at_upper ? var.bounds.upper : var.bounds.lower;
    if (!is_near(var.value, bound, tolerance::feasibility))
      return fmt::format("nonbasic variable {} is {}, not {}", index_of(id), var.value, bound);
  }
  for (const RowId row : lp.rows_in_use()) {
    if (!is_near(sums[row], lp.rows[row].right_side, tolerance::feasibility))
      return fmt::format("row {} adds up to {}, not {}", index_of(row), sums[row],
                         lp.rows[row].right_side);
  }
  return std::nullopt;
}

Defect find_reduced_cost_defect(const Snapshot& lp) {
  const double leeway = cost_leeway(lp);
  for (const VarId id : lp.vars.ids()) {
    const Snapshot::Var& var = lp.vars[id];
    const bool is_basic = var.state == VarState::basic;
    // A loop that has left never enters again, so its reduced cost is not kept.
    if (var.column.empty() || (!is_basic && index_of(id) < lp.city_count)) continue;
    const double expected = reduced_cost_of(lp, var);
    if (is_basic && !is_near(expected, 0.0, leeway))
      return fmt::format("basic variable {} has reduced cost {}", index_of(id), expected);
    if (!is_near(var.reduced_cost, expected, leeway))
      return fmt::format("variable {} records reduced cost {}, not {}", index_of(id),
                         var.reduced_cost, expected);
  }
  return std::nullopt;
}

Defect find_basis_defect(const Snapshot& lp) {
  for (const auto find :
       {find_nesting_defect, find_column_defect, find_ownership_defect, find_forest_defect,
        find_rank_defect, find_tight_cut_defect, find_equation_defect, find_reduced_cost_defect}) {
    if (Defect defect = find(lp)) return defect;
  }
  return std::nullopt;
}

Defect find_primal_infeasibility(const Snapshot& lp) {
  for (const VarId id : lp.vars.ids()) {
    const Snapshot::Var& var = lp.vars[id];
    if (var.column.empty()) continue;
    const double nearest = std::clamp<double>(var.value, var.bounds.lower, var.bounds.upper);
    if (!is_near(var.value, nearest, tolerance::feasibility))
      return fmt::format("variable {} is {}, outside [{}, {}]", index_of(id), var.value,
                         var.bounds.lower, var.bounds.upper);
  }
  return std::nullopt;
}

Defect find_dual_infeasibility(const Snapshot& lp) {
  const double leeway = cost_leeway(lp);
  for (const VarId id : IdRange<VarId>(lp.city_count, lp.vars.size())) {
    const Snapshot::Var& var = lp.vars[id];
    if (var.column.empty() || var.bounds.lower == var.bounds.upper) continue;
    if (var.state == VarState::basic) continue;
    const double gain = (var.state == VarState::at_upper ? 1 : -1) * reduced_cost_of(lp, var);
    if (gain > leeway)
      return fmt::format("variable {} would gain {} by entering", index_of(id), gain);
  }
  return std::nullopt;
}

}  // namespace subtour
