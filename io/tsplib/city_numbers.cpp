#include "io/tsplib/city_numbers.h"

#include <fmt/format.h>

#include <algorithm>

namespace subtour::tsplib {

CityNumbers::CityNumbers(const Document& document, std::span<const Mention> cities)
    : count_(count_of(cities)) {
  std::int32_t ordered = 0;
  while (ordered < count_ && cities[ordered].id == ordered + 1) ++ordered;
  if (ordered == count_) return;

  for (const CityId city : IdRange<CityId>(count_)) {
    sorted_.emplace_back(cities[index_of(city)].id, city);
  }
  std::sort(sorted_.begin(), sorted_.end());
  const auto repeat = std::adjacent_find(sorted_.begin(), sorted_.end(),
                                         [](auto a, auto b) { return a.first == b.first; });
  if (repeat == sorted_.end()) return;
  const Mention& first = cities[index_of(repeat[0].second)];
  const Mention& second = cities[index_of(repeat[1].second)];
  document.fail(second.line,
                fmt::format("city {} is listed twice, first on line {}", first.id, first.line));
}

CityId CityNumbers::city(const Document& document, const Mention& mention) const {
  if (in_order()) {
    if (mention.id >= 1 && mention.id <= count_) {
      return CityId{static_cast<std::int32_t>(mention.id - 1)};
    }
    document.fail(mention.line,
                  fmt::format("expected a city from 1 to {}, found {}", count_, mention.id));
  }
  const auto found =
      std::lower_bound(sorted_.begin(), sorted_.end(), std::pair(mention.id, CityId{0}));
  if (found != sorted_.end() && found->first == mention.id) return found->second;
  document.fail(mention.line, fmt::format("there is no city {}", mention.id));
}

}  // namespace subtour::tsplib
