// Solves with the basis matrix or its transpose, in time that follows the size of the answer.
//
// Each row has an equation and an unknown. A row with something left on the right side of its
// equation takes its own unknown to cancel that, which passes the value on to its successors. So
// far this is the walk through an odd 1-forest. When a value comes back to a row already used, the
// walk has closed a cycle, and the unknown is eliminated against the earlier steps: Gaussian
// elimination on just that much of a knot.
//
// The solve ends as soon as nothing is left. Values that enter a cut tend to leave it again and
// cancel, so that is long before it has seen all that the arcs could reach. Nothing is kept from
// one solve to the next.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "core/deadline.h"
#include "core/ids.h"
#include "core/number.h"
#include "simplex/nested/arcs.h"
#include "simplex/nested/basis.h"
#include "simplex/nested/knots.h"
#include "simplex/nested/regions.h"

namespace subtour {

// The node of each row in a solver's last solve, or -1. Solvers behind different fences may share
// it. It must have room for all rows.
using NodeNumbers = IdVector<RowId, std::int32_t>;

inline constexpr std::int32_t no_step_limit = std::numeric_limits<std::int32_t>::max();

template <class Number>
class SparseSolver {
 public:
  using Entries = std::span<const RowEntry<Number>>;

  // A solve that the deadline stops leaves the solver unfit for use.
  explicit SparseSolver(NodeNumbers& numbers, Fence fence = {}, const Deadline& deadline = {})
      : numbers_(numbers), fence_(fence), deadline_(deadline) {}

  // The right side may list a row more than once. Values of at most `noise` count as zero. The
  // result lasts until the next call.
  Entries solve(const Basis& basis, Sense sense, Entries right_side, const Number& noise,
                std::int32_t step_limit = no_step_limit);
  // False if the last solve came to the fence or to its step limit. Its result then solves the
  // system for the right side less a rest.
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  template <class Visit>
  void for_each_rest(const Visit& visit) const {
    for (const Node& node : nodes_) {
      if (node.step == none && magnitude(node.remainder) > noise_) visit(node.row, node.remainder);
    }
  }
  // Leaves the node numbers to other solvers.
  void forget();

  // The same within the one knot that holds the right side, as if the other rows were not there.
  Entries solve_knot(const Basis& basis, Sense sense, const Knots& knots, Entries right_side);

  // After a solve against the arcs from one row: a path on which `entering` can take the place of
  // that row's variable. Requires that its column meets the result.
  std::span<const RowId> exchange_path(const Basis& basis, VarId entering);

  [[nodiscard]] const Deadline& deadline() const { return deadline_; }
  // The multiplications that eliminations have made since the last call.
  std::int64_t take_knot_work() { return std::exchange(knot_work_, 0); }

 private:
  static constexpr std::int32_t none = -1;

  // A row that the solve has met.
  struct Node {
    RowId row;
    std::int32_t parent;          // The node whose unknown first met it.
    std::int32_t step = none;     // The step that used its equation.
    std::int32_t partner = none;  // The node whose equation gave its unknown.
    bool is_waiting = false;
    bool is_in_column = false;
    Number remainder{0};  // Of its right side.
    Number entry{0};      // In the column being eliminated.
  };

  struct Term {
    std::int32_t index;
    Number value;
  };

  // An unknown, and the equation that gives it. The terms from `first_earlier` on say how much of
  // which earlier steps was taken off its column, and those from `first_entry` on what remained in
  // the equations not yet used.
  struct Step {
    std::int32_t unknown;
    std::int32_t equation;
    std::int32_t first_earlier;
    std::int32_t first_entry;
    std::int32_t last_entry;
    Number inverse_pivot;
    Number value;
  };

  void restart(Entries right_side);
  template <Sense Way>
  void cancel_remainders(const Basis& basis, std::int32_t step_limit);
  void substitute(std::int32_t node);
  void eliminate(std::int32_t unknown, std::int32_t wanted, std::int32_t first_step);
  [[nodiscard]] std::int32_t choose_equation(std::int32_t wanted) const;
  Entries solve_backwards();

  std::int32_t meet(RowId row, std::int32_t parent);
  void wait(std::int32_t node);
  void add_to_column(std::int32_t node, const Number& amount);

  NodeNumbers& numbers_;
  Fence fence_;
  Deadline deadline_;
  std::int32_t next_check_ = 0;  // Of the deadline: a count of terms.
  std::int64_t knot_work_ = 0;
  Number noise_{0};
  bool is_complete_ = true;
  const Knots* knots_ = nullptr;
  std::vector<Node> nodes_;
  std::vector<Step> steps_;
  std::vector<Term> terms_;

  // First come, first served: no value runs far ahead of another that would cancel it.
  std::vector<std::int32_t> waiting_;
  std::vector<std::int32_t> successors_;
  std::vector<std::int32_t> column_;
  std::vector<std::uint64_t> due_steps_;  // A bit for each step that the column still meets.
  std::vector<RowEntry<Number>> result_;
  std::vector<RowId> path_;
};

// Solves a system with a right side all over the basis, knot by knot. `values` holds the right side
// on entry, and the solution on return.
template <class Number>
void solve_whole_basis(const Basis& basis, const Knots& knots, Sense sense,
                       IdVector<RowId, Number>& values);

}  // namespace subtour
