#include "simplex/factors/factors.h"

namespace subtour {

void Factors::assign(const Elimination& elimination) {
  const std::int32_t size = count_of(elimination.pivots);
  positions_.resize(size);
  rows_.resize(size);
  for (const Position at : rows_.ids()) {
    rows_[at] = elimination.pivots[index_of(at)].row;
    positions_[rows_[at]] = at;
  }
  lower_.assign(size, [&](const auto& put) {
    for (const Position at : rows_.ids()) {
      for (const auto& [row, value] : elimination.lower[index_of(at)])
        put(positions_[row], at, value);
    }
  });
  upper_.assign(size, [&](const auto& put) {
    for (const Position at : rows_.ids()) {
      for (const auto& [row, value] : elimination.upper[index_of(at)])
        put(at, positions_[row], value);
    }
  });
  for (const Position at : rows_.ids())
    upper_.set_diagonal(at, elimination.pivots[index_of(at)].value);
}

SparseView<Position> Factors::solve(SparseView<RowId> right_side, SolveBuffers& buffers) const {
  buffers.sum.grow_to(lower_.size());
  for (const auto& [row, value] : right_side) buffers.sum.add(positions_[row], value);
  lower_.solve(buffers.sum, buffers.halfway);
  for (const auto& [at, value] : buffers.halfway) buffers.sum.add(at, value);
  upper_.solve_transposed(buffers.sum, buffers.end);
  return buffers.end;
}

void Factors::solve_transposed(SparseView<Position> right_side, SolveBuffers& buffers,
                               SparseVector<RowId>& result) const {
  buffers.sum.grow_to(lower_.size());
  for (const auto& [at, value] : right_side) buffers.sum.add(at, value);
  upper_.solve(buffers.sum, buffers.halfway);
  for (const auto& [at, value] : buffers.halfway) buffers.sum.add(at, value);
  lower_.solve_transposed(buffers.sum, buffers.end);
  result.clear();
  for (const auto& [at, value] : buffers.end) {
    if (index_of(at) < rows_.size()) result.push_back({rows_[at], value});
  }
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
