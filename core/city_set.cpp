#include "core/city_set.h"

#include <algorithm>

#include "core/hash.h"

namespace subtour {

CitySet::CitySet(std::vector<CityId> cities) : size_(count_of(cities)) {
  std::sort(cities.begin(), cities.end());
  for (const CityId city : cities) {
    if (runs_.empty() || runs_.back().last != index_of(city)) {
      runs_.push_back({index_of(city), index_of(city)});
    }
    ++runs_.back().last;
  }
}

void CitySet::append(Run run) {
  if (runs_.empty() || runs_.back().last != run.first) runs_.push_back(run);
  runs_.back().last = run.last;
  size_ += run.last - run.first;
}

bool CitySet::contains(CityId city) const {
  const auto run = std::partition_point(runs_.begin(), runs_.end(),
                                        [&](const Run& at) { return at.last <= index_of(city); });
  return run != runs_.end() && run->first <= index_of(city);
}

CitySet CitySet::complement(std::int32_t city_count) const {
  CitySet others;
  others.size_ = city_count - size_;
  std::int32_t first = 0;
  for (const Run& run : runs_) {
    if (first < run.first) others.runs_.push_back({first, run.first});
    first = run.last;
  }
  if (first < city_count) others.runs_.push_back({first, city_count});
  return others;
}

std::vector<CityId> CitySet::cities() const {
  std::vector<CityId> cities;
  cities.reserve(size_);
  for_each([&](CityId city) { cities.push_back(city); });
  return cities;
}

std::uint64_t CitySet::hash() const {
  std::uint64_t key = 0;
  for (const auto& [first, last] : runs_) {
    key = scramble(key ^
                   (static_cast<std::uint64_t>(first) << 32U | static_cast<std::uint32_t>(last)));
  }
  return key;
}

}  // namespace subtour
