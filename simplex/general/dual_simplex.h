// The dual simplex method. It chooses the leaving variable by steepest edge (see norm_sketch.h),
// and the entering one by a ratio test that flips bounds and prefers large pivots (Harris).
//
// It starts from any basis: a variable that would gain goes to its other bound or, if it has none,
// gets a shifted cost. Degenerate pivots are ended by random shifts. So `optimal` and `cut_off` are
// for the costs that the pivots see, while `infeasible` holds for any.
//
// Invariant: no variable would gain more than the LP's dual tolerance by entering, and between
// shifts of costs the objective never falls.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/pivot_counts.h"
#include "simplex/general/lp.h"
#include "simplex/general/options.h"
#include "simplex/general/tableau.h"

namespace subtour::general {

class DualSimplex {
 public:
  // The LP may change in any way between calls.
  DualSimplex(Lp& lp, const Options& options, PivotCounts& counts)
      : lp_(lp), options_(options), counts_(counts) {}

  [[nodiscard]] Outcome solve(const Limits& limits = {});
  // Breaks ties: makes each nonbasic column dearer to move, by a small random amount.
  void perturb();

 private:
  struct Breakpoint {
    double ratio;
    VarId var;
    double entry;  // In the pivot row, signed so that reduced cost / entry is the ratio.
  };

  struct Pivot {
    VarId entering;
    double entry;
    bool degenerate;
    SparseView<VarId> flips;
  };

  [[nodiscard]] bool is_infeasible(VarId var) const {
    return std::abs(lp_.excess(var)) > allowed_excess_;
  }
  void start();
  void regain_dual_feasibility();
  void flip(SparseView<VarId> moves);
  void note_changes(SparseView<VarId> changes);
  [[nodiscard]] std::optional<VarId> choose_leaving();
  [[nodiscard]] std::optional<Pivot> choose_pivot();
  [[nodiscard]] std::span<Breakpoint> list_breakpoints(double side, double shortfall);
  [[nodiscard]] bool apply_pivot(const Pivot& pivot);
  void watch_for_stall(const Pivot& pivot);
  void perturb(IdRange<VarId> vars, double size);
  [[nodiscard]] IdVector<RowId, double> ray() const;

  Lp& lp_;
  const Options& options_;
  PivotCounts& counts_;
  TableauRow row_;
  TableauColumn column_;
  TableauColumn spare_column_;
  double allowed_excess_ = 0.0;
  std::vector<VarId> suspects_;  // All that have more excess, and perhaps others.
  IdVector<VarId, std::uint8_t> is_suspect_;
  std::vector<Breakpoint> breakpoints_;
  SparseVector<VarId> flips_;
  std::int64_t degenerate_run_ = 0;
  int stalls_ = 0;
  std::uint64_t draws_ = 0;
};

}  // namespace subtour::general
