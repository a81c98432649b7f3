// Places as people write them: degrees and minutes, compass letters, two coordinates in one cell.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace subtour::table {

enum class Compass : std::uint8_t { none, north_south, east_west };

struct Angle {
  double degrees = 0.0;  // Negative to the south and west.
  Compass compass = Compass::none;
  bool is_evident = false;  // Nothing but an angle is written so, whereas "N1" may be a label.
};

// Such as 48.85, 48.85N, S 25 28.78 or 25°28′47″S.
[[nodiscard]] std::optional<Angle> angle_in(std::string_view cell);

// A cell that is only N, S, E or W, or the English word: an angle of 1 or -1.
[[nodiscard]] std::optional<Angle> direction_in(std::string_view cell);

struct Position {
  Angle first;
  Angle second;
  bool is_wkt = false;
  bool is_evident = false;  // Whereas "12 5" may be a label.
};

// Such as "48.85, 2.35", "(3 4)", "48°51′N 2°21′E" or "POINT (2.35 48.85)".
[[nodiscard]] std::optional<Position> position_in(std::string_view cell);

// How many numbers the cell evidently holds: 1 for a number or an angle, 2 for a position.
[[nodiscard]] std::size_t numbers_in(std::string_view cell);

}  // namespace subtour::table
