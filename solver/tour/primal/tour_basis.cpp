#include "solver/tour/primal/tour_basis.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "separation/primal/primal_cuts.h"
#include "solver/tour/incumbent.h"

namespace subtour {

std::optional<LpState> state_for_tour(const CutContext& context, LpState state,
                                      std::span<const CityId> tour) {
  if (tour.empty() || length_of(context.problem, tour) == forbidden) return std::nullopt;
  const Support point = support_of_tour(tour);
  std::vector<bool> is_column(tour.size(), false);
  for (LpState::Column& column : state.columns) {
    const auto arcs = point.graph.at(column.ends.u);
    const auto arc = std::ranges::find(arcs, column.ends.v, &Incidence::Arc::head);
    const bool is_used = arc != arcs.end();
    if (is_used ? column.upper == 0 : column.lower == 1) return std::nullopt;
    if (is_used) is_column[arc->edge] = true;
    if (column.state == VarState::at_upper) column.state = VarState::at_lower;
  }
  for (std::size_t edge = 0; edge < tour.size(); ++edge) {
    if (!is_column[edge])
      state.columns.push_back({point.graph.edges()[edge], 0, 1, VarState::at_lower});
  }
  CutExpander expander(point.graph);
  for (LpState::Row row : std::exchange(state.rows, {})) {
    const double violation = expander.violation(context.pool[row.cut], point.values);
    if (violation > 0.0) return std::nullopt;
    row.is_tight = row.is_tight && violation == 0.0;
    if (row.is_tight || row.is_branching) state.rows.push_back(row);
  }
  return state;
}

void raise_tour_edges(CutLp& lp, std::span<const CityId> tour) {
  const Basis& basis = lp.lp().basis();
  std::vector<VarId> nonbasic;
  CityId previous = tour.back();
  for (const CityId city : tour) {
    const VarId edge = basis.find_edge(std::exchange(previous, city), city);
    if (!basis.is_basic(edge)) nonbasic.push_back(edge);
  }
  lp.lp().raise(nonbasic);
}

}  // namespace subtour
