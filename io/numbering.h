// The numbers by which files refer to the cities of an instance.
#pragma once

#include <cstdint>

#include "core/ids.h"

namespace subtour {

struct Numbering {
  // Which of the file's cities each one is. Empty if the instance has them all, in their order.
  IdVector<CityId, CityId> listed;
  // The node numbers of a TSPLIB file. Empty if they are the positions.
  IdVector<CityId, std::int64_t> nodes;

  [[nodiscard]] CityId in_file(CityId city) const { return listed.empty() ? city : listed[city]; }
  // From 1, in the order of the file.
  [[nodiscard]] std::int64_t position(CityId city) const { return index_of(in_file(city)) + 1; }
  [[nodiscard]] std::int64_t node(CityId city) const {
    return nodes.empty() ? position(city) : nodes[city];
  }
};

}  // namespace subtour
