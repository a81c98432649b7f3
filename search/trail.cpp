#include "search/trail.h"

#include <algorithm>
#include <cmath>

#include "core/tolerances.h"
#include "search/node_lp.h"

namespace subtour::search {
namespace {

constexpr double decay = 0.4;  // Of the weight, from each point to the one before it.

}  // namespace

SparsePoint Trail::extend(const NodeLp& lp, std::size_t memory) {
  SparsePoint& latest = *points_.emplace(points_.begin());
  for (const ColumnId column : lp.lp().column_ids()) {
    if (std::abs(lp.value(column)) > tolerance::feasibility)
      latest.push_back({lp.key(column), lp.value(column)});
  }
  points_.resize(std::min(points_.size(), memory + 1));

  SparsePoint terms;
  double left = 1.0;
  for (const SparsePoint& point : points_) {
    const double weight = &point == &points_.back() ? left : left * (1.0 - decay);
    for (const auto& [key, value] : point) terms.push_back({key, weight * value});
    left -= weight;
  }
  std::ranges::stable_sort(terms, {}, &ColumnValue::key);
  SparsePoint mean;
  for (const auto& [key, value] : terms) {
    if (mean.empty() || mean.back().key != key) mean.push_back({key, 0.0});
    mean.back().value += value;
  }
  return mean;
}

}  // namespace subtour::search
