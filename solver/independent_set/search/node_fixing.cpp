#include "solver/independent_set/search/node_fixing.h"

#include <algorithm>

#include "search/prices.h"
#include "solver/independent_set/search/set_model.h"

namespace subtour::mis {
namespace {

// The largest component is left to the search, unless it is this small.
constexpr std::int32_t most_vertices_of_last_part = 100;
constexpr std::int32_t most_vertices_of_part = 1000;
constexpr double safety_of_sum = 1.0 - 1e-9;  // Far more than its rounding errors.

class Fixer {
 public:
  Fixer(const WeightedGraph& graph, search::NodeLp& lp)
      : graph_(graph), lp_(lp), columns_(graph.size()), is_free_(graph.size(), 0) {
    for (const search::ColumnId id : lp.lp().column_ids()) {
      const search::Column column = lp.column(id);
      columns_[vertex_of(column.key)] = id;
      is_free_[vertex_of(column.key)] = column.lower < column.upper ? 1 : 0;
      if (column.lower == 1) taken_.push_back(vertex_of(column.key));
    }
  }

  void propagate() {
    for (const VertexId v : taken_) {
      for (const VertexId u : graph_.neighbours(v)) fix(u, 0);
    }
    for (const search::NodeLp::Row& row : lp_.rows()) {
      if (row.bounds.upper > 0.0) continue;
      for (const Term& term : inequality_of(*row.row).terms) fix(term.vertex, 0);
    }
  }

  // All are judged before any is fixed, as the prices are for the present bounds.
  void fix_by_prices(double improving) {
    const search::Prices prices(lp_);
    const double affordable = prices.largest_reduced_cost(improving);
    Vertices too_dear;
    for (const VertexId v : members_of(is_free_)) {
      double cost = std::max(prices.reduced_cost(columns_[v]).lower, 0.0);
      for (const VertexId u : graph_.neighbours(v)) {
        if (is_free_[u] != 0) cost += std::max(-prices.reduced_cost(columns_[u]).upper, 0.0);
      }
      if (safety_of_sum * cost > affordable) too_dear.push_back(v);
    }
    for (const VertexId v : too_dear) fix(v, 0);
  }

  std::int32_t solve_components(const PartSolver& solver) {
    std::vector<Vertices> parts = graph_.components(is_free_);
    std::ranges::stable_sort(parts, {}, &Vertices::size);
    if (!parts.empty() &&
        count_of(parts.back()) > std::min(most_vertices_of_last_part, graph_.size() / 2))
      parts.pop_back();
    const VertexMarks is_pinned = pinned();
    std::int32_t solved = 0;
    for (const Vertices& part : parts) {
      if (count_of(part) > most_vertices_of_part) break;
      if (std::ranges::any_of(part, [&](VertexId v) { return is_pinned[v] != 0; })) continue;
      const std::optional<VertexMarks> set = solver(graph_.induced(part));
      if (!set) continue;
      ++solved;
      for (const VertexId v : set->ids()) fix(part[index_of(v)], (*set)[v]);
    }
    return solved;
  }

 private:
  void fix(VertexId v, int value) {
    if (std::exchange(is_free_[v], 0) == 0) return;
    lp_.lp().set_bounds(general::Lp::var(columns_[v]), {1.0 * value, 1.0 * value});
  }

  // Those of a row that is held at 1, which a component's own best set might break.
  [[nodiscard]] VertexMarks pinned() const {
    VertexMarks is_pinned(graph_.size(), 0);
    for (const search::NodeLp::Row& row : lp_.rows()) {
      if (row.bounds.lower <= 0.0) continue;
      for (const Term& term : inequality_of(*row.row).terms) is_pinned[term.vertex] = 1;
    }
    return is_pinned;
  }

  const WeightedGraph& graph_;
  search::NodeLp& lp_;
  IdVector<VertexId, search::ColumnId> columns_;
  VertexMarks is_free_;
  Vertices taken_;
};

}  // namespace

std::int32_t fix_vertices(const WeightedGraph& graph, search::NodeLp& lp, double improving,
                          const PartSolver& solver) {
  Fixer fixer(graph, lp);
  fixer.propagate();
  fixer.fix_by_prices(improving);
  return solver ? fixer.solve_components(solver) : 0;
}

}  // namespace subtour::mis
