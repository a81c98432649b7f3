// An edge counts in each cut that it leaves, and along a curve those may be thousands. Such cuts
// are written in another way. With the surplus s(S) = x(delta(S)) / 2 - 1, which must not be
// negative,
//
//   x(edges between the children of S) + s(S) - the sum of s over those children = children - 1.
//
// Then an edge counts only in the smallest cut that holds both its ends.
#include "io/write/lp_model.h"

#include <fmt/format.h>

#include <algorithm>

namespace subtour {
namespace {

constexpr std::int64_t deep_cuts_per_edge = 16;  // On average.

// Calls visit(cut) for each cut that the edge leaves, and returns the smallest around it.
template <class Visit>
std::int32_t climb(const LpSolution& lp, const LpSolution::Column& edge, const Visit& visit) {
  std::int32_t a = lp.node_cuts[edge.u];
  std::int32_t b = lp.node_cuts[edge.v];
  while (a != b) {
    std::int32_t& later = a > b ? a : b;  // It cannot be around the other.
    visit(later);
    later = lp.cuts[later].parent;
  }
  return a;
}

bool has_deep_cuts(const LpSolution& lp) {
  std::int64_t room = deep_cuts_per_edge * count_of(lp.columns);
  for (const LpSolution::Column& edge : lp.columns) climb(lp, edge, [&](std::int32_t) { --room; });
  return room < 0;
}

}  // namespace

// Calls put(column, entry) for each entry of the matrix.
template <class Put>
void LpModel::put_entries(const Put& put) const {
  for (std::int32_t column = 0; column < edge_count(); ++column) {
    const LpSolution::Column& edge = lp_.columns[column];
    put(column, Entry{edge.u, edge.u == edge.v ? 2 : 1});  // A loop meets its node twice.
    if (edge.u != edge.v) put(column, Entry{edge.v, 1});
    const std::int32_t around = climb(lp_, edge, [&](std::int32_t cut) {
      if (!has_deep_cuts_) put(column, Entry{first_cut_row() + cut, 1});
    });
    if (has_deep_cuts_ && around != LpSolution::no_cut)
      put(column, Entry{first_cut_row() + around, 1});
  }
  for (std::int32_t cut = 0; cut < column_count() - edge_count(); ++cut) {
    put(edge_count() + cut, Entry{first_cut_row() + cut, 1});
    if (const std::int32_t parent = lp_.cuts[cut].parent; parent != LpSolution::no_cut)
      put(edge_count() + cut, Entry{first_cut_row() + parent, -1});
  }
  for (std::int32_t row = 0; row < count_of(lp_.crossing_rows); ++row) {
    for (const auto [column, weight] : lp_.crossing_rows[row].entries)
      put(column, Entry{first_crossing_row() + row, weight});
  }
}

LpModel::LpModel(const LpSolution& lp) : lp_(lp), has_deep_cuts_(has_deep_cuts(lp)) {
  sides_.assign(first_cut_row(), 2);
  sides_.resize(first_crossing_row(), has_deep_cuts_ ? -1 : 2);
  const auto count_child = [&](std::int32_t parent) {
    if (has_deep_cuts_ && parent != LpSolution::no_cut) ++sides_[first_cut_row() + parent];
  };
  for (const std::int32_t cut : lp.node_cuts) count_child(cut);
  for (const LpSolution::Cut& cut : lp.cuts) count_child(cut.parent);
  for (const LpSolution::CrossingRow& row : lp.crossing_rows) sides_.push_back(row.demand);
  entries_.fill(column_count(), [&](const auto& put) { put_entries(put); });
}

std::string LpModel::row_name(std::int32_t row) const {
  return row < first_cut_row() ? fmt::format("d{}", row + 1)
                               : fmt::format("c{}", row - first_cut_row() + 1);
}

std::string LpModel::column_name(std::int32_t column, bool is_short) const {
  if (column >= edge_count()) return fmt::format("s{}", column - edge_count() + 1);
  if (is_short && first_cut_row() >= 1000) return fmt::format("e{}", column + 1);
  const auto [low, high] = std::minmax(lp_.columns[column].u, lp_.columns[column].v);
  return fmt::format("x{}_{}", low + 1, high + 1);
}

}  // namespace subtour
