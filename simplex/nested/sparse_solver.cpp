#include "simplex/nested/sparse_solver.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <stdexcept>
#include <utility>

#include "core/number.h"
#include "core/rational.h"
#include "core/tolerances.h"

namespace subtour {
namespace {

// For stability, no pivot is smaller than the largest entry of its column by more than this factor.
constexpr int pivot_spread = 16;
// A solve in a large knot can take a good part of a second.
constexpr std::int32_t terms_per_check = 1 << 15;

}  // namespace

template <class Number>
auto SparseSolver<Number>::solve(const Basis& basis, Sense sense, Entries right_side,
                                 const Number& noise, std::int32_t step_limit) -> Entries {
  noise_ = noise;
  restart(right_side);
  if (sense == Sense::along_arcs) {
    cancel_remainders<Sense::along_arcs>(basis, step_limit);
  } else {
    cancel_remainders<Sense::against_arcs>(basis, step_limit);
  }
  return solve_backwards();
}

template <class Number>
auto SparseSolver<Number>::solve_knot(const Basis& basis, Sense sense, const Knots& knots,
                                      Entries right_side) -> Entries {
  knots_ = &knots;
  const Entries result = solve(basis, sense, right_side, Number(0));
  knots_ = nullptr;
  return result;
}

template <class Number>
void SparseSolver<Number>::forget() {
  for (const Node& node : nodes_) numbers_[node.row] = none;
  nodes_.clear();
}

template <class Number>
void SparseSolver<Number>::restart(Entries right_side) {
  forget();
  is_complete_ = true;
  next_check_ = terms_per_check;
  steps_.clear();
  terms_.clear();
  waiting_.clear();
  for (const auto& [row, value] : right_side) {
    const std::int32_t node = meet(row, none);
    nodes_[node].remainder += value;
    wait(node);
  }
}

template <class Number>
template <Sense Way>
void SparseSolver<Number>::cancel_remainders(const Basis& basis, std::int32_t step_limit) {
  for (std::size_t turn = 0; turn < waiting_.size();) {
    const std::int32_t node = waiting_[turn];
    if (nodes_[node].step != none || magnitude(nodes_[node].remainder) <= noise_) {
      nodes_[node].is_waiting = false;
      ++turn;
      continue;
    }
    // If another equation gave this node's unknown, the unknown of that one is still to be had.
    std::int32_t unknown = node;
    while (nodes_[unknown].partner != none) unknown = nodes_[unknown].partner;

    const RowId row = nodes_[unknown].row;
    if (!fence_.admits(row) || count_of(steps_) >= step_limit) {
      is_complete_ = false;
      if (Way == Sense::against_arcs) return;  // Part of a row is of no use.
      ++turn;
      continue;
    }
    auto first_step = static_cast<std::uint32_t>(nodes_[unknown].step);  // `none` is the largest.
    successors_.clear();
    for_each_successor(basis, Way, row, [&](RowId next) {
      if (knots_ != nullptr && knots_->numbers()[next] != knots_->numbers()[row]) return;
      successors_.push_back(meet(next, unknown));
      first_step =
          std::min(first_step, static_cast<std::uint32_t>(nodes_[successors_.back()].step));
    });
    if (static_cast<std::int32_t>(first_step) == none) {
      substitute(node);
    } else {
      eliminate(unknown, node, static_cast<std::int32_t>(first_step));
    }
  }
}

template <class Number>
inline std::int32_t SparseSolver<Number>::meet(RowId row, std::int32_t parent) {
  if (numbers_[row] == none) {
    numbers_[row] = count_of(nodes_);
    nodes_.push_back({.row = row, .parent = parent});
  }
  return numbers_[row];
}

template <class Number>
inline void SparseSolver<Number>::wait(std::int32_t node) {
  if (!std::exchange(nodes_[node].is_waiting, true)) waiting_.push_back(node);
}

// The step for an unknown that meets no equation used so far.
template <class Number>
inline void SparseSolver<Number>::substitute(std::int32_t node) {
  const std::int32_t first = count_of(terms_);
  const Number value = nodes_[node].remainder;
  nodes_[node].step = count_of(steps_);
  nodes_[node].partner = node;
  for (const std::int32_t next : successors_) {
    terms_.push_back({next, Number(1)});
    nodes_[next].remainder -= value;
    wait(next);
  }
  steps_.push_back({node, node, first, first, count_of(terms_), Number(1), value});
}

template <class Number>
inline void SparseSolver<Number>::add_to_column(std::int32_t node, const Number& amount) {
  Node& at = nodes_[node];
  at.entry += amount;
  if (at.step != none) {
    due_steps_[at.step >> 6] |= std::uint64_t{1} << (at.step & 63);
  } else if (!std::exchange(at.is_in_column, true)) {
    column_.push_back(node);
  }
}

// The general step: clears the column of `unknown` in all equations used so far, of which
// `first_step` used the earliest, and then solves one more for it, if possible that of `wanted`.
template <class Number>
void SparseSolver<Number>::eliminate(std::int32_t unknown, std::int32_t wanted,
                                     std::int32_t first_step) {
  const auto zero = leeway<Number>(tolerance::tableau_zero);
  const std::int32_t first_earlier = count_of(terms_);
  if (first_earlier >= next_check_) {
    deadline_.check();
    next_check_ = first_earlier + terms_per_check;
  }
  const std::int32_t words = count_of(steps_) / 64 + 1;
  if (count_of(due_steps_) < words) due_steps_.resize(2 * steps_.size() / 64 + 1, 0);
  column_.clear();
  add_to_column(unknown, Number(1));
  for (const std::int32_t next : successors_) add_to_column(next, Number(1));
  for (std::int32_t word = first_step / 64; word < words; ++word) {
    while (due_steps_[word] != 0) {
      const std::int32_t earlier = 64 * word + std::countr_zero(due_steps_[word]);
      due_steps_[word] &= due_steps_[word] - 1;
      const Step& step = steps_[earlier];
      const Number factor =
          std::exchange(nodes_[step.equation].entry, Number(0)) * step.inverse_pivot;
      if (magnitude(factor) <= zero) continue;
      terms_.push_back({earlier, factor});
      knot_work_ += step.last_entry - step.first_entry + 1;
      for (std::int32_t at = step.first_entry; at < step.last_entry; ++at) {
        add_to_column(terms_[at].index, -factor * terms_[at].value);
      }
    }
  }

  const std::int32_t equation = choose_equation(wanted);
  const Number inverse_pivot = Number(1) / nodes_[equation].entry;
  const Number value = nodes_[equation].remainder * inverse_pivot;
  nodes_[equation].step = count_of(steps_);
  nodes_[unknown].partner = equation;
  const std::int32_t first_entry = count_of(terms_);
  for (const std::int32_t node : column_) {
    const Number entry = std::exchange(nodes_[node].entry, Number(0));
    nodes_[node].is_in_column = false;
    if (node == equation || magnitude(entry) <= zero) continue;
    terms_.push_back({node, entry});
    nodes_[node].remainder -= value * entry;
    wait(node);
  }
  steps_.push_back(
      {unknown, equation, first_earlier, first_entry, count_of(terms_), inverse_pivot, value});
}

template <class Number>
inline std::int32_t SparseSolver<Number>::choose_equation(std::int32_t wanted) const {
  Number largest(0);
  for (const std::int32_t node : column_)
    largest = std::max(largest, magnitude(nodes_[node].entry));
  if (largest <= leeway<Number>(tolerance::tableau_zero)) {
    throw std::logic_error("the basis is singular");
  }
  const auto is_stable = [&](std::int32_t node) {
    return magnitude(nodes_[node].entry) * Number(pivot_spread) >= largest;
  };
  if (is_stable(wanted)) return wanted;
  // The one met first, or a run of such steps could wander far from the right side.
  std::int32_t best = none;
  for (const std::int32_t node : column_) {
    if (is_stable(node) && (best == none || node < best)) best = node;
  }
  return best;
}

template <class Number>
auto SparseSolver<Number>::solve_backwards() -> Entries {
  result_.clear();
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    if (magnitude(step->value) <= noise_) continue;
    result_.push_back({nodes_[step->unknown].row, step->value});
    for (std::int32_t at = step->first_earlier; at < step->first_entry; ++at) {
      steps_[terms_[at].index].value -= terms_[at].value * step->value;
    }
  }
  return result_;
}

template <class Number>
std::span<const RowId> SparseSolver<Number>::exchange_path(const Basis& basis, VarId entering) {
  std::int32_t start = count_of(nodes_);
  for (const RowId row : basis.column(entering)) {
    if (numbers_[row] != none) start = std::min(start, numbers_[row]);
  }
  assert(start < count_of(nodes_));
  path_.clear();
  for (std::int32_t node = start; node != none; node = nodes_[node].parent) {
    path_.push_back(nodes_[node].row);
  }
  return path_;
}

template <class Number>
void solve_whole_basis(const Basis& basis, const Knots& knots, Sense sense,
                       IdVector<RowId, Number>& values) {
  NodeNumbers numbers(basis.row_limit(), -1);
  SparseSolver<Number> solver(numbers);
  std::vector<RowEntry<Number>> right_side;
  for (std::int32_t turn = 0; turn < knots.count(); ++turn) {
    const std::int32_t knot = sense == Sense::along_arcs ? knots.count() - 1 - turn : turn;
    right_side.clear();
    for (const RowId row : knots.rows(knot)) {
      if (values[row] != Number(0))
        right_side.push_back({row, std::exchange(values[row], Number(0))});
    }
    if (right_side.empty()) continue;
    const std::span<const RowEntry<Number>> solution =
        knots.rows(knot).size() == 1 ? right_side
                                     : solver.solve_knot(basis, sense, knots, right_side);
    for (const RowEntry<Number>& entry : solution) {
      values[entry.row] = entry.value;
      for_each_successor(basis, sense, entry.row, [&](RowId next) {
        if (knots.numbers()[next] != knot) values[next] -= entry.value;
      });
    }
  }
}

template class SparseSolver<double>;
template class SparseSolver<Rational>;
template void solve_whole_basis(const Basis&, const Knots&, Sense, IdVector<RowId, double>&);
template void solve_whole_basis(const Basis&, const Knots&, Sense, IdVector<RowId, Rational>&);

}  // namespace subtour
