// A row of the merchant's LP: some arcs and loops, plus the flow on some paths of goods.
#pragma once

#include <cstdint>
#include <vector>

#include "search/model.h"
#include "solver/freight/merchant/arcs.h"
#include "solver/freight/settings.h"

namespace subtour::freight {

// A good is named like the arc between its ends.
inline constexpr ArcId any_arc{-1};

struct RouteSum {
  std::vector<mis::Term> terms;  // Ascending. In a row with flow they may be negative.
  bool has_flow = false;
  ArcId good = any_arc;  // The paths that count are of this good, and use this arc.
  ArcId arc = any_arc;
  bool operator==(const RouteSum&) const = default;
};

class RouteRow final : public search::Row {
 public:
  RouteRow(RouteSum sum, Interval bounds, CutKind kind);

  [[nodiscard]] static search::RowRef make(RouteSum sum, Interval bounds,
                                           CutKind kind = CutKind::other) {
    return std::make_shared<const RouteRow>(std::move(sum), bounds, kind);
  }
  [[nodiscard]] static search::RowRef make(const mis::Inequality& cut, CutKind kind) {
    return make({cut.terms}, {-infinity, 1.0 * cut.limit}, kind);
  }
  [[nodiscard]] static const RouteSum& sum_of(const Row& row) {
    return static_cast<const RouteRow&>(row).sum_;
  }

  [[nodiscard]] bool equals(const Row& other) const override {
    return bounds() == other.bounds() && sum_ == sum_of(other);
  }

 private:
  RouteSum sum_;
};

}  // namespace subtour::freight
