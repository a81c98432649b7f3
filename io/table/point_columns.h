// Which columns of a table give its points.
#pragma once

#include <optional>
#include <vector>

#include "core/metric.h"
#include "io/table/columns.h"

namespace subtour::table {

struct Axis {
  std::size_t column;
  Compass compass = Compass::none;  // Set if the axis is in degrees.
  std::optional<std::size_t> minutes;
  std::optional<std::size_t> seconds;
  std::optional<std::size_t> direction;  // A column of compass letters.
  bool is_reversed = false;              // The heading says that it counts to the west or south.
};

struct PointColumns {
  // x, y and perhaps z; or east and north. The first two may be one column of positions.
  std::vector<Axis> axes;
  bool north_first = false;  // In a position that does not say.
  std::optional<std::size_t> label;
  Metric metric = Metric::euclidean;
  bool is_bare = false;  // No heading says what the numbers are.

  [[nodiscard]] bool has_positions() const { return axes[0].column == axes[1].column; }
};

// Whether headings name x and y, or latitude and longitude.
[[nodiscard]] bool has_named_axes(const Columns& all);
// Whether there is one column of positions, or two of angles or of other known coordinates.
[[nodiscard]] bool has_evident_axes(const Columns& all);
// Whether the first column of a table of bare numbers counts its rows.
[[nodiscard]] bool is_numbered(const Layout& layout);
// The columns that are neither labels nor text.
[[nodiscard]] std::vector<std::size_t> find_bare_axes(const Layout& layout, const Columns& all);
// x and y at the start of a stroke, and then at its end. Empty if the headings do not name them.
[[nodiscard]] std::vector<std::size_t> find_stroke_axes(const Columns& all);

// Fails if the coordinates cannot be told.
[[nodiscard]] PointColumns find_point_columns(Table& table, const Columns& all);

}  // namespace subtour::table
