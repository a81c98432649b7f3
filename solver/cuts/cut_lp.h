// An LP whose cuts come from the pool and may cross, on a factored basis.
//
// Invariant: each row has the coefficient that its cut gives on every column.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/tolerances.h"
#include "separation/incidence.h"
#include "simplex/nested/dual_simplex.h"
#include "solver/common/statistics.h"
#include "solver/cuts/cut_pool.h"
#include "solver/cuts/lp_state.h"
#include "solver/pricing/problem.h"

namespace subtour {

// What all the LPs of one run share.
struct CutContext {
  const Problem& problem;
  SimplexOptions simplex;
  double typical_cost;
  CutPool pool{};
  // Once known: all edges that a better tour could use, with their costs. Pricing then looks at no
  // others.
  struct Reserve {
    Incidence graph;
    std::vector<double> costs;
  };
  std::optional<Reserve> reserve{};
};

[[nodiscard]] CutContext context_for(const Problem& problem, const Lp<double>& subtour_lp,
                                     const Deadline& deadline);

// The point that has value_of(edge) on each edge of a basis, with noise around 0 and 1 removed.
template <class ValueOf>
[[nodiscard]] Support support_of(const Basis& basis, const ValueOf& value_of) {
  std::vector<CityPair> ends;
  std::vector<double> values;
  for (const VarId var : basis.var_ids()) {
    const double value = value_of(var);
    if (value <= tolerance::feasibility || !basis.is_edge(var)) continue;
    ends.push_back(basis.ends(var));
    values.push_back(value >= 1.0 - tolerance::feasibility ? 1.0 : value);
  }
  return {.graph = Incidence(basis.city_count(), std::move(ends)), .values = std::move(values)};
}

// If the LP is not solved, this is only near a point.
[[nodiscard]] Support support_of(const Lp<double>& lp);

class CutLp {
 public:
  struct Row {
    const Cut* cut;
    CutId id;
    RowId row;
    bool is_branching;
    std::int32_t age;  // Solves since it last had a dual.
  };

  // The context and the statistics must outlive it.
  CutLp(CutContext& context, const LpState& state, Statistics& statistics);
  CutLp(const CutLp&) = delete;
  CutLp& operator=(const CutLp&) = delete;
  ~CutLp() = default;

  [[nodiscard]] CutContext& context() const { return context_; }
  [[nodiscard]] Statistics& statistics() const { return statistics_; }
  [[nodiscard]] const Lp<double>& lp() const { return lp_; }
  [[nodiscard]] Lp<double>& lp() { return lp_; }
  // Edge i of the graph is the variable columns()[i].
  [[nodiscard]] const Incidence& graph() const { return graph_; }
  [[nodiscard]] const std::vector<VarId>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] Support support() const { return support_of(lp_); }
  // Without slack rows, and with only the free columns at 0 that keeps(edge) wants.
  [[nodiscard]] LpState state(const std::function<bool(VarId)>& keeps) const;

  // By the dual simplex method, on costs that are perturbed unless `on_true_costs`.
  [[nodiscard]] DualOutcome solve(double cutoff, bool on_true_costs);
  // Leaves out those that it has, and returns how many it added.
  std::int32_t add_cuts(std::span<const CutId> cuts);
  // Requires edges that it lacks.
  void add_edges(std::span<const Edge> edges);
  // Makes each row older or young again, and removes the slack ones that are too old.
  void age_rows(std::int32_t oldest);
  // Makes a cut's row in a copy of lp(), and returns its slack.
  VarId add_row_to(Lp<double>& lp, const Cut& cut);

 private:
  void add_column(const Edge& edge, Bounds bounds);
  void index_columns();
  void add_row(CutId id, bool is_branching);
  void perturb();

  CutContext& context_;
  Statistics& statistics_;
  Lp<double> lp_;
  DualSimplex<double> dual_;
  Incidence graph_;
  std::optional<CutExpander> expander_;
  std::vector<VarId> columns_;
  std::vector<Row> rows_;
  bool is_perturbed_ = false;
};

}  // namespace subtour
