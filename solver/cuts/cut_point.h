// The point of an LP as a graph, and how far it violates a cut.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/tolerances.h"
#include "search/node_lp.h"
#include "search/trail.h"
#include "separation/incidence.h"
#include "simplex/nested/lp.h"
#include "solver/cuts/cut_row.h"

namespace subtour {

// Gathers edges with their values, and removes the noise around 0 and 1.
class SupportBuilder {
 public:
  void add(CityPair ends, double value) {
    if (value <= tolerance::feasibility) return;
    ends_.push_back(ends);
    values_.push_back(value >= 1.0 - tolerance::feasibility ? 1.0 : value);
  }
  // The values of an LP that is not solved may add up to anything at a city. Where that is far
  // above 2 they are scaled down, so no city ever has three 1-edges.
  [[nodiscard]] Support finish(std::int32_t city_count) &&;

 private:
  std::vector<CityPair> ends_;
  std::vector<double> values_;
};

[[nodiscard]] inline std::int32_t city_count_of(const search::NodeLp& lp) {
  return count_of(lp.context().model.base_rows());
}

// The point that has value_of(variable) on each column.
template <class ValueOf>
[[nodiscard]] Support support_of(const search::NodeLp& lp, const ValueOf& value_of) {
  SupportBuilder support;
  for (const search::ColumnId column : lp.lp().column_ids())
    support.add(ends_of(lp.key(column)), value_of(general::Lp::var(column)));
  return std::move(support).finish(city_count_of(lp));
}

// If the LP is not solved, these are only near a point.
[[nodiscard]] Support support_of(const search::NodeLp& lp);
[[nodiscard]] Support support_of(const search::SparsePoint& point, std::int32_t city_count);
[[nodiscard]] Support support_of(const Lp<double>& lp);

class CutPoint final : public search::Point {
 public:
  explicit CutPoint(Support support) : support_(std::move(support)), expander_(support_.graph) {}
  CutPoint(const CutPoint&) = delete;
  CutPoint& operator=(const CutPoint&) = delete;
  ~CutPoint() override = default;

  // Subtour cuts.
  [[nodiscard]] std::vector<search::RowRef> violated_constraints() override;
  [[nodiscard]] double violation(const search::Row& row) override;
  [[nodiscard]] double merit(const search::Row& row) override;

 private:
  // Cuts share most of their sets, so each is weighed once, and then found by its hash.
  struct Weighed {
    std::uint64_t hash = 0;
    double boundary = -1.0;  // Negative in a free slot.
  };

  [[nodiscard]] Weighed& slot_of(std::uint64_t hash);
  [[nodiscard]] double boundary(const CitySet& set, std::uint64_t hash);

  Support support_;
  CutExpander expander_;
  std::vector<Weighed> slots_;  // A power of two, at most half full.
  std::size_t weighed_count_ = 0;
};

}  // namespace subtour
