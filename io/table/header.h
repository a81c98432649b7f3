// The meaning of the names in a table's header.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/rows.h"

namespace subtour::table {

// A `measure` is a cost unless a column is called cost; an `id` is a label unless one is a name.
enum class Role : std::uint8_t {
  other,
  x,
  y,
  z,
  latitude,
  longitude,
  from,
  to,
  cost,
  measure,
  name,
  id
};

[[nodiscard]] Role role_of(std::string_view name);
[[nodiscard]] std::vector<std::size_t> columns_with(const Row& header, Role role);

[[nodiscard]] bool names_points(const Row& header);
[[nodiscard]] bool names_places(const Row& header);
[[nodiscard]] bool names_edges(const Row& header);

// The unit that ends a name such as "x (km)", in upper case; empty if there is none.
[[nodiscard]] std::string unit_of(std::string_view name);
// Whether the row gives the units of its columns, and no number.
[[nodiscard]] bool is_units_row(const Row& row);

}  // namespace subtour::table
