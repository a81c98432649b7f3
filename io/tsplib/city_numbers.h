// The numbers by which a TSPLIB file refers to its cities.
//
// They are nearly always 1 to n in order, but a list of coordinates may use any distinct integers.
// Cities keep the order of the file either way.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/ids.h"
#include "io/tsplib/document.h"

namespace subtour::tsplib {

class CityNumbers {
 public:
  // 1 to `count`.
  explicit CityNumbers(std::int32_t count) : count_(count) {}
  // Those of a list of cities. Fails if one is there twice.
  CityNumbers(const Document& document, std::span<const Mention> cities);

  // Whether city i has the number i + 1.
  [[nodiscard]] bool in_order() const { return sorted_.empty(); }
  // Fails if no city has that number. O(log n).
  [[nodiscard]] CityId city(const Document& document, const Mention& mention) const;

 private:
  std::int32_t count_;
  std::vector<std::pair<std::int64_t, CityId>> sorted_;
};

}  // namespace subtour::tsplib
