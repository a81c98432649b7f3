#include "simplex/factors/triangle.h"

#include <array>
#include <cmath>

#include "core/tolerances.h"
#include "simplex/factors/in_groups.h"

namespace subtour {
namespace {

// In four sums, so that no addition waits for the one before.
double dot(SparseView<Position> row, const IdVector<Position, double>& values) {
  std::array<double, 4> sums{};
  for (; row.size() >= sums.size(); row = row.subspan(sums.size())) {
    for (std::size_t at = 0; at < sums.size(); ++at) sums[at] += row[at].value * values[row[at].id];
  }
  for (const auto& [column, entry] : row) sums[0] += entry * values[column];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

}  // namespace

void Triangle::append_row(SparseView<Position> entries, double factor, double diagonal) {
  const Position row = inverse_diagonal_.push_back(1.0 / diagonal);
  last_links_.push_back(no_link);
  for (const auto& [column, value] : entries) {
    if (inverse_diagonal_[column] == 0.0) continue;
    later_rows_.push(column, factor * value);
    const std::int32_t previous = std::exchange(last_links_[column], count_of(links_));
    links_.push_back({row, previous, factor * value});
  }
  later_rows_.close_line();
}

void Triangle::strike_out(Position at) {
  inverse_diagonal_[at] = 0.0;
  if (index_of(at) >= first_size_) return;
  for (Step& step : rows_[index_of(at)]) step.factor = 0.0;
  for (Step& step : columns_[index_of(at)]) step.factor = 0.0;
}

void Triangle::solve(Accumulator& right_side, SparseVector<Position>& result) const {
  result.clear();
  right_side.drain_upwards([&](Position at, double rest) {
    const double value = rest * inverse_diagonal_[at];
    if (std::abs(value) <= tolerance::factor_zero) return;
    result.push_back({at, value});
    if (index_of(at) < first_size_) {
      for (const Step& step : columns_[index_of(at)]) right_side.add(step.to, -rest * step.factor);
    }
    for (std::int32_t link = last_links_[at]; link != no_link; link = links_[link].previous)
      right_side.add(links_[link].row, -value * links_[link].value);
  });
}

void Triangle::solve_transposed(Accumulator& right_side, SparseVector<Position>& result) const {
  result.clear();
  right_side.drain_downwards([&](Position at, double rest) {
    const double value = rest * inverse_diagonal_[at];
    if (std::abs(value) <= tolerance::factor_zero) return;
    result.push_back({at, value});
    if (index_of(at) < first_size_) {
      for (const Step& step : rows_[index_of(at)]) right_side.add(step.to, -rest * step.factor);
      return;
    }
    for (const auto& [column, entry] : later_rows_[index_of(at) - first_size_])
      right_side.add(column, -value * entry);
  });
}

void Triangle::sweep(IdVector<Position, double>& values) const {
  const std::span<const Step> steps = columns_.all();
  in_groups(
      steps.size(), [&](std::size_t at) { return steps[at]; },
      [&](Step step) { values[step.to] -= step.factor * values[step.from]; });
  for (const Position at : IdRange<Position>(first_size_)) values[at] *= inverse_diagonal_[at];
  for (const Position at : IdRange<Position>(first_size_, size())) {
    const double inverse = inverse_diagonal_[at];
    values[at] =
        inverse == 0.0
            ? 0.0
            : inverse * (values[at] - dot(later_rows_[index_of(at) - first_size_], values));
  }
}

void Triangle::sweep_transposed(IdVector<Position, double>& values) const {
  for (std::int32_t row = size() - 1; row >= first_size_; --row) {
    const double value = values[Position{row}] *= inverse_diagonal_[Position{row}];
    if (std::abs(value) <= tolerance::factor_zero) continue;
    for (const auto& [column, entry] : later_rows_[row - first_size_])
      values[column] -= value * entry;
  }
  const std::span<const Step> steps = rows_.all();
  in_groups(
      steps.size(), [&](std::size_t at) { return steps[steps.size() - 1 - at]; },
      [&](Step step) { values[step.to] -= step.factor * values[step.from]; });
  for (const Position at : IdRange<Position>(first_size_)) values[at] *= inverse_diagonal_[at];
}

void Triangle::sweep(IdVector<Position, Lanes>& values) const {
  for (const Step& step : columns_.all()) values[step.to].add(-step.factor, values[step.from]);
  for (const Position at : values.ids()) values[at] = values[at].times(inverse_diagonal_[at]);
}

void Triangle::sweep_transposed(IdVector<Position, Lanes>& values) const {
  const std::span<const Step> steps = rows_.all();
  for (std::size_t at = steps.size(); at-- > 0;)
    values[steps[at].to].add(-steps[at].factor, values[steps[at].from]);
  for (const Position at : values.ids()) values[at] = values[at].times(inverse_diagonal_[at]);
}

}  // namespace subtour
