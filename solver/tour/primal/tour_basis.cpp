#include "solver/tour/primal/tour_basis.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "separation/primal/primal_cuts.h"
#include "solver/cuts/cut_row.h"

namespace subtour {

std::optional<search::LpState> state_for_tour(search::LpState state, std::span<const CityId> tour) {
  using general::State;
  const Support point = support_of_tour(tour);
  std::vector<bool> is_column(tour.size(), false);
  for (search::Column& column : state.columns) {
    const auto [u, v] = ends_of(column.key);
    const auto arcs = point.graph.at(u);
    const auto arc = std::ranges::find(arcs, v, &Incidence::Arc::head);
    const bool is_used = arc != arcs.end();
    if (is_used ? column.upper == 0 : column.lower == 1) return std::nullopt;
    if (is_used) is_column[arc->edge] = true;
    if (column.state == State::at_upper) column.state = State::at_lower;
  }
  for (std::size_t edge = 0; edge < tour.size(); ++edge) {
    const auto [u, v] = point.graph.edges()[edge];
    if (!is_column[edge]) state.columns.push_back({.key = key_of(u, v), .lower = 0, .upper = 1});
  }
  CutExpander expander(point.graph);
  for (search::LpState::Row& row : std::exchange(state.rows, {})) {
    const Cut& cut = cut_of(*row.row);
    const double left_side = cut.demand - expander.violation(cut, point.values);
    if (left_side < row.bounds.lower || left_side > row.bounds.upper) return std::nullopt;
    if (left_side > row.bounds.lower) row.state = State::basic;
    if (row.state != State::basic || row.is_branching) state.rows.push_back(std::move(row));
  }
  return state;
}

void raise_tour_edges(search::NodeLp& lp, std::span<const CityId> tour) {
  general::Basis basis = lp.lp().basis();
  for (const search::ColumnId column : lp.lp().column_ids()) {
    general::State& state = basis[general::Lp::var(column)];
    if (state != general::State::basic) state = general::State::at_lower;
  }
  CityId previous = tour.back();
  for (const CityId city : tour) {
    const search::ColumnId edge = *lp.find(key_of(std::exchange(previous, city), city));
    general::State& state = basis[general::Lp::var(edge)];
    if (state != general::State::basic) state = general::State::at_upper;
  }
  lp.lp().set_basis(basis);
}

}  // namespace subtour
