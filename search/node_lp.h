// The LP of one node: some columns, the base rows, some cuts, and the rows of its branchings.
//
// Invariant: each row of lp() is the model's row less some multiples of base rows (see Sparsifier).
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "search/model.h"
#include "search/pool.h"
#include "search/sparsifier.h"
#include "search/statistics.h"
#include "simplex/general/dual_simplex.h"
#include "simplex/general/lp.h"
#include "simplex/general/options.h"

namespace subtour::search {

struct LpOptions {
  general::Options simplex{};
  double resolution = infinity;  // See general::Lp.
  // Objectives and bounds are counted from here. Near the optimum, it saves them their digits.
  double origin = 0.0;
  // A solve that takes more pivots than this for each row is given up.
  double most_pivots_per_row = 200;
};

// What all the LPs of one run share. The model must outlive it.
struct Context {
  const Model& model;
  LpOptions options;
  Pool pool{model};
};

// An LP and a basis of it, as a plain value.
struct LpState {
  struct Row {
    RowRef row;
    Interval bounds;
    general::State state;  // Of its logical.
    bool is_branching;  // These bounds hold only in this part of the search, and it never leaves.
  };

  std::vector<Column> columns{};            // With every column whose lower bound is not 0.
  std::vector<general::State> base_rows{};  // If empty, the basis is completed as need be.
  std::vector<Row> rows{};
};

class NodeLp {
 public:
  // One that is not a base row.
  struct Row {
    RowRef row;
    RowId id;
    Interval bounds;
    SparseVector<RowId> subtracted;
    bool is_branching;
    std::int32_t age;  // Solves since it last had a dual.
  };

  // The context and the statistics must outlive it.
  NodeLp(Context& context, const LpState& state, Statistics& statistics);
  NodeLp(const NodeLp&) = delete;
  NodeLp& operator=(const NodeLp&) = delete;
  ~NodeLp() = default;

  [[nodiscard]] Context& context() const { return context_; }
  [[nodiscard]] const Deadline& deadline() const { return context_.options.simplex.deadline; }
  [[nodiscard]] Statistics& statistics() const { return statistics_; }
  // The base rows come first. Its rows and columns may be changed only through this class.
  [[nodiscard]] const general::Lp& lp() const { return lp_; }
  [[nodiscard]] general::Lp& lp() { return lp_; }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  [[nodiscard]] ColumnKey key(ColumnId column) const { return keys_[index_of(column)]; }
  [[nodiscard]] Column column(ColumnId column) const;
  [[nodiscard]] bool is_generated(ColumnId column) const {
    return context_.model.is_generated(key(column));
  }
  [[nodiscard]] std::optional<ColumnId> find(ColumnKey key) const;
  [[nodiscard]] double value(ColumnId column) const { return lp_.value(general::Lp::var(column)); }
  [[nodiscard]] double objective() const { return lp_.objective() - context_.options.origin; }
  // Multipliers of the model's rows that add up to the same as these do on the rows of lp().
  [[nodiscard]] IdVector<RowId, double> for_model(IdVector<RowId, double> multipliers) const;
  [[nodiscard]] SparseVector<ColumnId> coefficients(const search::Row& row) {
    return expander_->coefficients(row);
  }

  // Without slack cuts. `revise` may narrow the bounds of each column, or drop one that is at 0 by
  // returning false.
  [[nodiscard]] LpState state(const std::function<bool(ColumnId, Column&)>& revise = {}) const;

  // Unless `on_true_costs`, costs may be perturbed and the point rough (see general::Limits).
  [[nodiscard]] general::Outcome solve(double cutoff, bool on_true_costs, double roughness = 0.0);
  // Puts the cuts in the pool too. Leaves out those that it has, and returns how many it added.
  std::int32_t add_cuts(std::vector<RowRef> cuts);
  // Requires columns that it lacks. At the deadline it throws Stopped, and has added none.
  void add_columns(std::span<const Column> columns);
  // Makes each row older or young again, and removes the slack cuts that are too old.
  void age_rows(std::int32_t oldest);

 private:
  void add_row(RowRef row, Interval bounds, bool is_branching);

  Context& context_;
  Statistics& statistics_;
  general::Lp lp_;
  general::DualSimplex dual_;
  std::vector<ColumnKey> keys_;
  std::vector<std::pair<ColumnKey, ColumnId>> by_key_;  // Sorted.
  std::unique_ptr<Expander> expander_;
  std::optional<Sparsifier> sparsifier_;
  std::vector<Row> rows_;
  bool is_perturbed_ = false;
  bool has_generated_ = false;  // Since the last solve.
};

}  // namespace subtour::search
