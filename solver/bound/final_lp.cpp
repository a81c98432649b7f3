#include "solver/bound/final_lp.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/tolerances.h"

namespace subtour {
namespace {

double snapped(double value, double tolerance) {
  const double whole = std::abs(std::round(value));
  return std::abs(value - whole) <= tolerance ? whole : value;
}

CityPair in_order(CityId u, CityId v) { return {std::min(u, v), std::max(u, v)}; }

std::vector<LpSolution::CrossingRow> crossing_rows(std::int32_t node_count,
                                                   const CombBound& combs) {
  const Incidence graph(node_count, combs.columns);
  CutExpander expander(graph);
  std::vector<LpSolution::CrossingRow> rows;
  for (const Cut& cut : combs.tight_cuts) {
    LpSolution::CrossingRow& row = rows.emplace_back();
    row.demand = cut.demand;
    for (const auto [edge, weight] : expander.row(cut)) row.entries.push_back({edge, weight});
  }
  return rows;
}

}  // namespace

LpSolution final_lp(const Problem& problem, std::int32_t city_count, const Lp<double>& lp,
                    bool with_all_columns) {
  const Basis& basis = lp.basis();
  const CutNumbers numbers(basis.tree());
  LpSolution solution{.city_count = city_count, .is_split = problem.is_split};
  for (const RowId cut : numbers.cuts())
    solution.cuts.push_back({numbers.around(cut), lp.duals()[cut]});
  solution.node_cuts.resize(basis.city_count());
  for (const CityId city : problem.degrees.ids())
    solution.node_cuts[problem.node_of(city)] = numbers.around(row_of(city));
  for (const VarId var : basis.var_ids()) {
    if (!basis.is_edge(var)) continue;
    const double value = snapped(lp.value(var), tolerance::feasibility);
    if (value == 0.0 && !with_all_columns) continue;
    const auto [u, v] = basis.ends(var);
    solution.columns.push_back({problem.node_of(u), problem.node_of(v), lp.true_cost(var), value,
                                lp.bounds(var).lower > 0});
  }
  return solution;
}

LpSolution final_lp(const Problem& problem, std::int32_t city_count, const CombBound& combs,
                    bool with_all_columns) {
  LpSolution solution{.city_count = city_count, .is_split = problem.is_split};
  solution.node_cuts.assign(problem.degrees.size(), LpSolution::no_cut);
  std::map<CityPair, double> values;
  for (std::size_t at = 0; at < combs.point.values.size(); ++at) {
    const auto [u, v] = combs.point.graph.edges()[at];
    values[in_order(u, v)] = snapped(combs.point.values[at], tolerance::factored_feasibility);
  }
  const FixedEdges fixed(problem);
  for (const auto& [u, v] : combs.columns) {
    const double value = values[in_order(u, v)];
    if (value == 0.0 && !with_all_columns) continue;
    const std::optional<double> fixed_cost = fixed.cost(u, v);
    solution.columns.push_back({problem.node_of(u), problem.node_of(v),
                                fixed_cost.value_or(problem.network->cost(u, v)), value,
                                fixed_cost.has_value()});
  }
  if (with_all_columns) solution.crossing_rows = crossing_rows(problem.degrees.size(), combs);
  return solution;
}

}  // namespace subtour
