// The variables of a route: an arc for each road, and a loop for each city that it skips. No two
// that leave or enter one city are both 1, so they are the vertices of an independent set.
#pragma once

#include <cstdint>
#include <utility>

#include "core/freight.h"
#include "solver/independent_set/cuts/inequality.h"

namespace subtour::freight {

using ArcId = VertexId;
using ArcValues = VertexValues;

class Arcs {
 public:
  explicit Arcs(std::int32_t city_count) : size_(city_count) {}

  [[nodiscard]] std::int32_t city_count() const { return size_; }
  [[nodiscard]] IdRange<CityId> cities() const { return IdRange<CityId>(size_); }
  [[nodiscard]] std::int32_t count() const { return size_ * size_; }
  [[nodiscard]] ArcId operator()(CityId from, CityId to) const {
    return ArcId{index_of(from) * size_ + index_of(to)};
  }
  [[nodiscard]] std::pair<CityId, CityId> ends(ArcId arc) const {
    return {CityId{index_of(arc) / size_}, CityId{index_of(arc) % size_}};
  }

 private:
  std::int32_t size_;
};

}  // namespace subtour::freight
