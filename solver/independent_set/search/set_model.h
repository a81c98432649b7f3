// The LP of independent sets, in the terms of the search: a column for each vertex, which costs
// its negated weight. All are in the first LP, so one that an LP lacks has been fixed at 0.
//
// The base rows are some cliques that cover the vertices. The other listed cliques are the
// problem's own constraints, and are added when a point violates them.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "search/node_lp.h"
#include "solver/independent_set/cuts/cliques.h"
#include "solver/independent_set/cuts/inequality.h"
#include "solver/independent_set/incumbent.h"

namespace subtour::mis {

[[nodiscard]] constexpr search::ColumnKey key_of(VertexId v) {
  return static_cast<search::ColumnKey>(v);
}
[[nodiscard]] constexpr VertexId vertex_of(search::ColumnKey key) {
  return static_cast<VertexId>(key);
}

[[nodiscard]] search::RowRef row_for(Inequality inequality);
// Requires one that `row_for` has made.
[[nodiscard]] const Inequality& inequality_of(const search::Row& row);

class SetModel final : public search::Model {
 public:
  // The graph and the incumbent must outlive it. The duals guess which cliques matter.
  SetModel(const WeightedGraph& graph, const Incumbent& incumbent, const Cliques& cliques,
           std::span<const double> duals);

  [[nodiscard]] std::span<const search::RowRef> cliques() const { return cliques_; }
  // Those that matter, besides the base rows.
  [[nodiscard]] std::span<const search::RowRef> first_cliques() const { return first_cliques_; }
  [[nodiscard]] VertexValues values_of(const search::NodeLp& lp) const;

  [[nodiscard]] std::span<const search::RowRef> base_rows() const override { return base_rows_; }
  [[nodiscard]] double cost(search::ColumnKey column) const override {
    return -1.0 * graph_.weight(vertex_of(column));
  }
  [[nodiscard]] std::unique_ptr<search::Expander> expander(
      std::span<const search::ColumnKey> columns) const override;
  [[nodiscard]] std::unique_ptr<search::Point> point(const search::NodeLp& lp) const override;
  void check(std::span<const search::RowRef> cuts) const override;
  [[nodiscard]] double largest_dual_sum(const search::NodeLp& lp,
                                        const IdVector<RowId, double>& multipliers) const override;
  [[nodiscard]] search::Pricing price(const search::NodeLp& /*lp*/, const search::Duals& /*duals*/,
                                      SafeBound& /*bound*/) const override {
    return {};
  }

 private:
  const WeightedGraph& graph_;
  const Incumbent& incumbent_;
  std::vector<search::RowRef> cliques_;
  std::vector<search::RowRef> base_rows_;
  std::vector<search::RowRef> first_cliques_;
};

}  // namespace subtour::mis
