#include "simplex/factors/factors.h"

#include <algorithm>
#include <cmath>

#include "core/tolerances.h"
#include "simplex/factors/in_groups.h"

namespace subtour {
namespace {

// An unknown that a solve reaches costs as much as so many entries of a sweep.
constexpr double entries_per_unknown = 20;

bool is_worth_sweeping(const Triangle& triangle, double unknowns) {
  return unknowns * entries_per_unknown > triangle.entry_count() + 2 * triangle.size();
}

// Every entry is written and only the count depends on its value, which spares a branch.
void gather(const IdVector<Position, double>& values, SparseVector<Position>& entries) {
  entries.resize(values.size());
  Entry<Position>* next = entries.data();
  const auto read = [&](std::size_t at) {
    const Position position{static_cast<std::int32_t>(at)};
    return Entry<Position>{position, values[position]};
  };
  in_groups(entries.size(), read, [&](Entry<Position> entry) {
    next->id = entry.id;
    next->value = entry.value;
    next += std::abs(entry.value) > tolerance::factor_zero ? 1 : 0;
  });
  entries.resize(next - entries.data());
}

// Solves with the first triangle, and then with the transpose of the second. load(add) gives the
// right side. What the first makes of a short one tends to be short, even if the answer is dense.
template <class Load>
void solve_with(const Triangle& first, const Triangle& second, std::size_t right_size,
                const Load& load, SolveBuffers& buffers) {
  auto& [sum, halfway, end, values, usual_size] = buffers;
  const bool sweeps_first = is_worth_sweeping(first, static_cast<double>(right_size));
  if (sweeps_first) {
    values.assign(first.size(), 0.0);
    load([&](Position at, double value) { buffers.values[at] += value; });
    first.sweep(values);
    gather(values, halfway);
  } else {
    sum.grow_to(first.size());
    load([&](Position at, double value) { buffers.sum.add(at, value); });
    first.solve(sum, halfway);
  }
  if (sweeps_first || is_worth_sweeping(second, usual_size)) {
    if (!sweeps_first) {
      values.assign(second.size(), 0.0);
      for (const auto& [at, value] : halfway) values[at] = value;
    }
    second.sweep_transposed(values);
    gather(values, end);
  } else {
    for (const auto& [at, value] : halfway) sum.add(at, value);
    second.solve_transposed(sum, end);
  }
  usual_size += (static_cast<double>(end.size()) - usual_size) / 4;
}

}  // namespace

void Factors::assign(const Elimination& elimination) {
  const std::int32_t size = count_of(elimination.pivots);
  positions_.resize(size);
  rows_.resize(size);
  for (const Position at : rows_.ids()) {
    rows_[at] = elimination.pivots[index_of(at)].row;
    positions_[rows_[at]] = at;
  }
  std::vector<double> diagonal(size, 1.0);
  lower_.assign(diagonal, [&](const auto& put) {
    for (const Position at : rows_.ids()) {
      for (const auto& [row, value] : elimination.lower[index_of(at)])
        put(positions_[row], at, value);
    }
  });
  std::ranges::transform(elimination.pivots, diagonal.begin(), &Elimination::Pivot::value);
  upper_.assign(diagonal, [&](const auto& put) {
    for (const Position at : rows_.ids()) {
      for (const auto& [row, value] : elimination.upper[index_of(at)])
        put(at, positions_[row], value);
    }
  });
}

SparseView<Position> Factors::solve(SparseView<RowId> right_side, SolveBuffers& buffers) const {
  const auto load = [&](const auto& add) {
    for (const auto& [row, value] : right_side) add(positions_[row], value);
  };
  solve_with(lower_, upper_, right_side.size(), load, buffers);
  return buffers.end;
}

void Factors::solve_transposed(SparseView<Position> right_side, SolveBuffers& buffers,
                               SparseVector<RowId>& result) const {
  const auto load = [&](const auto& add) {
    for (const auto& [at, value] : right_side) add(at, value);
  };
  solve_with(upper_, lower_, right_side.size(), load, buffers);
  result.resize(buffers.end.size());
  std::size_t count = 0;
  for (const auto& [at, value] : buffers.end) {
    if (index_of(at) < rows_.size()) result[count++] = {rows_[at], value};
  }
  result.resize(count);
}

Position Factors::replace(Position old, const SolveBuffers& row, const SolveBuffers& column,
                          double pivot) {
  const double diagonal = upper_.diagonal(old);
  upper_.strike_out(old);
  lower_.append_row(row.halfway, -diagonal, 1.0);
  upper_.append_row(column.halfway, 1.0, diagonal * pivot);
  return Position{upper_.size() - 1};
}

}  // namespace subtour
