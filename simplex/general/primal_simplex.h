// The primal simplex method, with Devex pricing. It goes from vertex to vertex, and lets the caller
// look at each step before it is taken.
//
// At a vertex of whole numbers nearly all pivots are degenerate. Each basic variable at a bound is
// therefore given a random infinitesimal room, and ratio tests compare those (Wolfe). That LP is
// not degenerate. Either it has an optimum, and the vertex is optimal, or some column is blocked by
// no variable at a bound, and its pivot leaves the vertex.
//
// Invariant: the basis is feasible, and only take() moves the point. The objective then falls.
#pragma once

#include <cstdint>
#include <optional>
#include <variant>

#include "core/pivot_counts.h"
#include "simplex/general/lp.h"
#include "simplex/general/options.h"
#include "simplex/general/tableau.h"

namespace subtour::general {

class PrimalSimplex {
 public:
  struct Pivot {
    VarId entering = no_var;
    double direction = 0.0;  // 1 if it rises, and -1 if it falls.
    VarId leaving = no_var;  // `no_var` when `entering` only moves to its other bound.
    double rate = 0.0;       // The change in `leaving` for each unit of the step.
    double step = 0.0;
  };

  // The LP may change in any way between calls.
  PrimalSimplex(Lp& lp, const Options& options, PivotCounts& counts)
      : lp_(lp), options_(options), counts_(counts) {}

  // Ends `optimal` or `unbounded`; or `unfinished`, also if the basis is not feasible.
  [[nodiscard]] End solve(const Limits& limits = {});

  // Makes degenerate pivots until it finds one that leaves the vertex, or ends as solve() does.
  [[nodiscard]] std::variant<Pivot, End> find_step(const Limits& limits);
  // These two require a step that was found for the present basis.
  [[nodiscard]] IdVector<VarId, double> values_after(const Pivot& step);
  void take(const Pivot& step);

 private:
  [[nodiscard]] bool is_feasible() const;
  [[nodiscard]] std::optional<Pivot> choose_entering() const;
  [[nodiscard]] double distance_to_bound(VarId var, double rate) const;
  [[nodiscard]] bool blocks(VarId var, double rate) const;
  [[nodiscard]] double room_of(VarId var);
  [[nodiscard]] std::optional<Pivot> choose_degenerate(Pivot pivot);
  [[nodiscard]] Pivot choose_step(Pivot pivot) const;
  [[nodiscard]] bool row_agrees(const Pivot& pivot);
  void move_rooms(const Pivot& pivot);
  void update_weights(const Pivot& pivot);
  void exchange(const Pivot& pivot);
  void finish_pivot(bool degenerate);

  Lp& lp_;
  const Options& options_;
  PivotCounts& counts_;
  TableauRow row_;
  TableauColumn column_;
  IdVector<VarId, double> rooms_;    // Of basic variables. One that is used up is drawn again.
  IdVector<VarId, double> weights_;  // Of nonbasic ones: Devex's guess at a squared column length.
  std::uint64_t draws_ = 0;
};

}  // namespace subtour::general
