#include "tests/simplex/nested/dense_solve.h"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "core/tolerances.h"

namespace subtour {
namespace {

// Each equation ends with its right side.
using Equations = std::vector<std::vector<double>>;

// Leaves a diagonal matrix, or returns false if it is singular.
bool eliminate(Equations& equations) {
  for (auto next = equations.begin(); next != equations.end(); ++next) {
    const auto unknown = static_cast<std::size_t>(next - equations.begin());
    std::iter_swap(next, std::max_element(next, equations.end(), [&](const auto& a, const auto& b) {
                     return std::abs(a[unknown]) < std::abs(b[unknown]);
                   }));
    const std::vector<double>& pivot = *next;
    if (std::abs(pivot[unknown]) < tolerance::pivot) return false;
    for (std::vector<double>& other : equations) {
      if (&other == &pivot || other[unknown] == 0.0) continue;
      const double factor = other[unknown] / pivot[unknown];
      for (std::size_t at = unknown; at < other.size(); ++at) other[at] -= factor * pivot[at];
    }
  }
  return true;
}

}  // namespace

std::optional<IdVector<RowId, double>> dense_solve(const Snapshot& lp, std::span<const VarId> vars,
                                                   Sense sense,
                                                   const IdVector<RowId, double>& right_side) {
  const std::vector<RowId> rows = lp.rows_in_use();
  IdVector<RowId, std::size_t> places(lp.rows.size());
  for (std::size_t k = 0; k < rows.size(); ++k) places[rows[k]] = k;

  Equations equations(rows.size());
  for (std::vector<double>& equation : equations) equation.resize(rows.size() + 1);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    equations[k].back() = right_side[rows[k]];
    for (const RowId row : lp.vars[vars[k]].column) {
      (sense == Sense::along_arcs ? equations[places[row]][k] : equations[k][places[row]]) = 1.0;
    }
  }
  if (!eliminate(equations)) return std::nullopt;
  IdVector<RowId, double> solution(lp.rows.size(), 0.0);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    solution[rows[k]] = equations[k].back() / equations[k][k];
  }
  return solution;
}

}  // namespace subtour
