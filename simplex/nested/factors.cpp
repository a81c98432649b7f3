#include "simplex/nested/factors.h"

#include <algorithm>
#include <cmath>

#include "core/tolerances.h"

namespace subtour {
namespace {

void erase_entry(SparseVector& vector, RowId row) {
  *std::find_if(vector.begin(), vector.end(), [&](const auto& entry) { return entry.row == row; }) =
      vector.back();
  vector.pop_back();
}

void compress(const IdVector<RowId, double>& x, double factor, SparseVector& sparse) {
  sparse.resize(x.size() + 1);
  std::size_t count = 0;
  for (const RowId row : x.ids()) {
    sparse[count] = {row, x[row] * factor};
    count += std::abs(sparse[count].value) > tolerance::factor_zero ? 1 : 0;
  }
  sparse.resize(count);
}

// One step of a triangular solve.
inline void substitute(IdVector<RowId, double>& x, RowId row, double diagonal,
                       const SparseVector& others) {
  if (std::abs(x[row]) <= tolerance::factor_zero) {
    x[row] = 0.0;
    return;
  }
  const double value = x[row] /= diagonal;
  for (const auto& [other, entry] : others) x[other] -= value * entry;
}

}  // namespace

void EtaFile::close(RowId pivot) {
  const std::int32_t first = etas_.empty() ? 0 : etas_.back().last;
  if (first < count_of(entries_)) etas_.push_back({pivot, first, count_of(entries_)});
}

void EtaFile::spread(IdVector<RowId, double>& x, bool backwards) const {
  for (std::size_t turn = 0; turn < etas_.size(); ++turn) {
    const auto [pivot, first, last] = etas_[backwards ? etas_.size() - 1 - turn : turn];
    const double value = x[pivot];
    if (std::abs(value) <= tolerance::factor_zero) continue;
    for (std::int32_t at = first; at < last; ++at)
      x[entries_[at].row] -= value * entries_[at].value;
  }
}

void EtaFile::collect(IdVector<RowId, double>& x, bool backwards) const {
  for (std::size_t turn = 0; turn < etas_.size(); ++turn) {
    const auto [pivot, first, last] = etas_[backwards ? etas_.size() - 1 - turn : turn];
    double even = 0.0;  // Two sums, so that one addition need not wait for the other.
    double odd = 0.0;
    std::int32_t at = first;
    for (; at + 1 < last; at += 2) {
      even += x[entries_[at].row] * entries_[at].value;
      odd += x[entries_[at + 1].row] * entries_[at + 1].value;
    }
    if (at < last) even += x[entries_[at].row] * entries_[at].value;
    x[pivot] -= even + odd;
  }
}

const IdVector<RowId, VarId>& Factors::factorise(const Basis& basis,
                                                 std::span<const VarId> columns) {
  eliminate(basis, columns, lu_);
  upper_rows_.resize(basis.row_limit());
  for (SparseVector& row : upper_rows_) row.clear();
  for (const RowId column : lu_.order) {
    for (const auto& [row, value] : lu_.upper[column]) upper_rows_[row].push_back({column, value});
  }
  updates_.clear();
  update_count_ = 0;
  return lu_.owned;
}

void Factors::solve_upper(IdVector<RowId, double>& x) const {
  std::for_each(lu_.order.rbegin(), lu_.order.rend(),
                [&](RowId row) { substitute(x, row, lu_.diagonal[row], lu_.upper[row]); });
}

void Factors::solve_upper_transposed(IdVector<RowId, double>& x) const {
  for (const RowId row : lu_.order) substitute(x, row, lu_.diagonal[row], upper_rows_[row]);
}

void Factors::solve(Sense sense, IdVector<RowId, double>& x) const {
  if (sense == Sense::along_arcs) {
    lu_.lower.spread(x, /*backwards=*/false);
    updates_.collect(x, /*backwards=*/false);
    solve_upper(x);
  } else {
    solve_upper_transposed(x);
    updates_.spread(x, /*backwards=*/true);
    lu_.lower.collect(x, /*backwards=*/true);
  }
}

void Factors::solve_for_leaving(IdVector<RowId, double>& x) {
  solve_upper_transposed(x);
  compress(x, 1.0, inverse_row_);
  updates_.spread(x, /*backwards=*/true);
  lu_.lower.collect(x, /*backwards=*/true);
}

void Factors::solve_for_entering(IdVector<RowId, double>& x, double multiple) {
  lu_.lower.spread(x, /*backwards=*/false);
  updates_.collect(x, /*backwards=*/false);
  compress(x, 1.0 / multiple, spike_);
  solve_upper(x);
}

double Factors::update(RowId row) {
  const double diagonal = lu_.diagonal[row];
  double pivot = 0.0;
  auto in_spike = spike_.begin();
  for (const auto& [other, value] : inverse_row_) {  // Both are sorted by row.
    while (in_spike != spike_.end() && in_spike->row < other) ++in_spike;
    if (in_spike != spike_.end() && in_spike->row == other) pivot += value * in_spike->value;
    if (other != row) updates_.push_entry(other, -value * diagonal);
  }
  updates_.close(row);

  for (const auto& entry : lu_.upper[row]) erase_entry(upper_rows_[entry.row], row);
  for (const auto& entry : upper_rows_[row]) erase_entry(lu_.upper[entry.row], row);
  lu_.upper[row].clear();
  upper_rows_[row].clear();
  for (const auto& [other, value] : spike_) {
    if (other == row) continue;
    lu_.upper[row].push_back({other, value});
    upper_rows_[other].push_back({row, value});
  }
  lu_.diagonal[row] = diagonal * pivot;
  const auto place = std::find(lu_.order.begin(), lu_.order.end(), row);
  std::rotate(place, place + 1, lu_.order.end());
  ++update_count_;
  return pivot;
}

}  // namespace subtour
