#include "solver/freight/fleet/capacity_cuts.h"

#include <algorithm>
#include <bit>
#include <map>

#include "core/random_stream.h"

namespace subtour::freight {
namespace {

constexpr std::int32_t most_cities_to_list = 14;
constexpr std::int32_t flips_per_city = 40;
constexpr std::int32_t most_cuts = 30;
constexpr double least_violation = 0.02;

// A set of cities, and what crosses its border.
class Border {
 public:
  Border(const Fleet& fleet, const TripShares& point)
      : fleet_(&fleet),
        roads_(trucks_on_roads(point, fleet.network.size())),
        is_inside_(fleet.network.size(), 0) {}

  [[nodiscard]] const CityMarks& marks() const { return is_inside_; }
  [[nodiscard]] std::int64_t needed() const {
    return (std::max(leaving_, entering_) + fleet_->network.capacity - 1) /
           fleet_->network.capacity;
  }
  [[nodiscard]] double violation() const { return needed() - trucks_; }
  // Before the rounding.
  [[nodiscard]] double slack() const {
    return trucks_ - 1.0 * std::max(leaving_, entering_) / fleet_->network.capacity;
  }

  void flip(CityId city) {
    const std::int64_t sign = is_inside_[index_of(city)] != 0 ? -1 : 1;
    is_inside_[index_of(city)] ^= 1U;
    for (const CityId other : roads_.cities()) {
      if (is_inside_[index_of(other)] != 0) {
        trucks_ -= sign * roads_(other, city);
        leaving_ -= sign * amount(other, city);
        entering_ -= sign * amount(city, other);
      } else {
        trucks_ += sign * roads_(city, other);
        leaving_ += sign * amount(city, other);
        entering_ += sign * amount(other, city);
      }
    }
  }

 private:
  [[nodiscard]] std::int64_t amount(CityId from, CityId to) const {
    const GoodId good = fleet_->good_between(from, to);
    return good == no_good ? 0 : fleet_->amounts[good];
  }

  const Fleet* fleet_;
  CityTable<double> roads_;
  CityMarks is_inside_;
  double trucks_ = 0.0;
  std::int64_t leaving_ = 0;
  std::int64_t entering_ = 0;
};

CityMarks complement_of(CityMarks marks) {
  for (std::uint8_t& mark : marks) mark ^= 1U;
  return marks;
}

}  // namespace

std::vector<search::RowRef> find_capacity_cuts(const Fleet& fleet, const TripShares& point,
                                               std::uint64_t seed, const Deadline& deadline) {
  const std::int32_t size = fleet.network.size();
  Border border(fleet, point);
  std::map<CityMarks, std::pair<double, std::int64_t>> found;
  const auto flip = [&](std::int32_t city) {
    border.flip(CityId{city});
    if (border.violation() < least_violation) return;
    const CityMarks& marks = border.marks();
    found[marks.back() == 0 ? marks : complement_of(marks)] = {border.violation(), border.needed()};
  };
  if (size <= most_cities_to_list) {
    for (std::uint32_t code = 1; code < 1U << (size - 1); ++code) flip(std::countr_zero(code));
  } else {
    RandomStream random(seed);
    const Border empty = border;
    for (std::int32_t first = 0; first < size; ++first) {
      deadline.check();
      border = empty;
      flip(first);
      for (std::int32_t turn = 0; turn < flips_per_city * size; ++turn) {
        const std::int32_t city = random.below(size);
        const double before = border.slack();
        flip(city);
        if (city == first || border.slack() > std::max(before, 1.0) + random.fraction()) flip(city);
      }
    }
  }
  std::vector<std::pair<double, const CityMarks*>> order;
  order.reserve(found.size());
  for (const auto& [marks, cut] : found) order.emplace_back(cut.first, &marks);
  std::ranges::stable_sort(order, std::greater(), [](const auto& cut) { return cut.first; });
  std::vector<search::RowRef> cuts;
  for (const auto& [violation, marks] : order) {
    if (count_of(cuts) == most_cuts) break;
    cuts.push_back(TotalRow::make({.from = *marks, .to = complement_of(*marks)},
                                  {1.0 * found[*marks].second, infinity},
                                  CutKind::rounded_capacity));
  }
  return cuts;
}

}  // namespace subtour::freight
