// The ways in which a table spreads latitude and longitude over its columns.
#pragma once

#include <vector>

#include "io/table/point_columns.h"

namespace subtour::table {

// The columns with this role. Of several, those that hold no coordinate, as "Long Name" beside
// "Longitude", are left out if any other remains.
[[nodiscard]] std::vector<std::size_t> coordinate_columns(const Layout& layout, const Columns& all,
                                                          Role role);

// From the columns that headings or the user give this meaning: one, or degrees, minutes and
// seconds.
[[nodiscard]] Axis named_degrees(Table& table, const Columns& all, Compass compass);

// The columns of angles, and of numbers that a column of compass letters follows.
[[nodiscard]] std::vector<std::size_t> find_evident_degrees(const Columns& all);
// Requires two of those.
[[nodiscard]] PointColumns degree_columns(Table& table, const Columns& all,
                                          const std::vector<std::size_t>& degrees);

// Places if the sample fits the globe and has fractions or says so, and otherwise points in a
// plane.
[[nodiscard]] PointColumns position_column(Table& table, const Columns& all, std::size_t column);

// Gives the axes that are in degrees their columns of compass letters, if the table has such.
void add_directions(Table& table, const Columns& all, std::vector<Axis>& axes);

// All that the axes are read from.
[[nodiscard]] std::vector<std::size_t> columns_of(const std::vector<Axis>& axes);

// Says that the latitude is taken to come first, though nothing shows it.
void warn_of_order(Table& table, const Columns& all, std::size_t first, std::size_t second);
[[noreturn]] void fail_on_rivals(const Table& table, const Columns& all,
                                 const std::vector<std::size_t>& rivals);

}  // namespace subtour::table
