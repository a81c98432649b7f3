// The meaning of the headings of a table.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/rows.h"

namespace subtour::table {

enum class Role : std::uint8_t {
  other,
  x,
  y,
  z,
  east,  // Like x and y, but such words may also head other things.
  north,
  latitude,
  longitude,
  x0,  // The ends of a stroke are 1 and 2, or 0 and 1.
  y0,
  x1,
  y1,
  x2,
  y2,
  from,
  to,
  cost,
  measure,  // The cost, unless a column is called cost.
  reverse_cost,
  one_way,
  name,
  id  // The label, unless a column is a name.
};

[[nodiscard]] Role role_of(std::string_view heading);

// Whether the row has headings for two coordinates, for strokes, or for both ends of edges.
[[nodiscard]] bool names_columns(const Row& row);

// Folded as io/unicode.h says, so in upper case. "stopLat" and "stop_lat" both have two.
[[nodiscard]] std::vector<std::string> words_of(std::string_view heading);

// The unit that ends a heading such as "x (km)", in upper case; empty if there is none.
[[nodiscard]] std::string unit_of(std::string_view heading);
// Whether the row gives the units of its columns, and no number.
[[nodiscard]] bool is_units_row(const Row& row);

}  // namespace subtour::table
