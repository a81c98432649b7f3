// A row of the master LP: the total of something over all trips. Trucks of one depot are alike, so
// no row tells them apart.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "search/model.h"
#include "solver/freight/fleet/fleet.h"
#include "solver/freight/settings.h"

namespace subtour::freight {

using CityMarks = std::vector<std::uint8_t>;

struct Total {
  // Which trips count. At most one of the two is set.
  std::optional<CityId> depot{};
  Route route{};
  // What each adds: its load of a good; or its roads from one set to another; or else 1. Only that
  // last goes with a depot, and roads do not go with a route.
  GoodId good = no_good;
  CityMarks from{};
  CityMarks to{};

  bool operator==(const Total&) const = default;
  [[nodiscard]] bool counts_road(CityId start, CityId end) const {
    return from[index_of(start)] != 0 && to[index_of(end)] != 0;
  }
  [[nodiscard]] std::int64_t of(const Trip& trip, const Fleet& fleet) const;
};

class TotalRow final : public search::Row {
 public:
  TotalRow(Total total, Interval bounds, CutKind kind);

  [[nodiscard]] static search::RowRef make(Total total, Interval bounds,
                                           CutKind kind = CutKind::other) {
    return std::make_shared<const TotalRow>(std::move(total), bounds, kind);
  }
  [[nodiscard]] static const Total& total_of(const Row& row) {
    return static_cast<const TotalRow&>(row).total_;
  }

  [[nodiscard]] bool equals(const Row& other) const override {
    return bounds() == other.bounds() && total_ == total_of(other);
  }

 private:
  Total total_;
};

// How many trucks make a trip, in a point of the LP.
struct TripShare {
  const Trip* trip;
  double trucks;
};

using TripShares = std::vector<TripShare>;

[[nodiscard]] CityTable<double> trucks_on_roads(const TripShares& point, std::int32_t city_count);

}  // namespace subtour::freight
