// The smallest set of a laminar family around any two cities, in constant time.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/laminar_family.h"

namespace subtour {

class CommonSets {
 public:
  // The family must outlive it, unchanged.
  explicit CommonSets(const LaminarFamily& family) : numbers_(family), least_(1) {
    for (const RowId cut : numbers_.cuts()) least_[0].push_back(numbers_.around(cut));
    for (std::size_t half = 1; 2 * half <= numbers_.cuts().size(); half *= 2) {
      const std::vector<std::int32_t>& below = least_.back();
      std::vector<std::int32_t> level(below.size() - half);
      std::transform(below.begin() + static_cast<std::ptrdiff_t>(half), below.end(), below.begin(),
                     level.begin(), std::ranges::min);
      least_.push_back(std::move(level));
    }
  }

  // `no_row` if no set holds both. In depth-first order, it is the earliest parent of the sets
  // after the smallest around one city, up to the smallest around the other.
  [[nodiscard]] RowId around(CityId u, CityId v) const {
    const auto [first, last] =
        std::minmax({numbers_.around(row_of(u)), numbers_.around(row_of(v))});
    std::int32_t number = first;
    if (first != last) {
      const auto length = static_cast<std::uint32_t>(last - first);
      const std::vector<std::int32_t>& level = least_[std::bit_width(length) - 1];
      number = std::min(level[first + 1], level[last + 1 - std::bit_floor(length)]);
    }
    return number < 0 ? no_row : numbers_.cuts()[number];
  }

 private:
  CutNumbers numbers_;
  // least_[k][i] is the earliest parent of the 2^k sets from number i on.
  std::vector<std::vector<std::int32_t>> least_;
};

}  // namespace subtour
