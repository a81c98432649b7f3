// What the user says of a file. Whatever is not set, the content decides.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/metric.h"

namespace subtour {

enum class Format : std::uint8_t { tsplib, points, matrix, edges };

// A role such as "lat", and its column: a heading, or a number from 1.
using ColumnChoices = std::vector<std::pair<std::string, std::string>>;

// Numbers that a problem wants of each point, besides its coordinates.
struct ExtraColumn {
  std::string role;  // Also its heading, unless the user chose a column.
  bool (*is_valid)(double);
  std::string expected;  // Completes "expected ...".
  std::optional<std::string> column{};
};

struct ReadOptions {
  std::optional<Format> format;
  std::optional<bool> directed;
  std::optional<Metric> metric;
  ColumnChoices columns;
  std::optional<std::string> missing;  // The cost that marks an edge which may not be used.
  std::optional<std::string> sheet;    // Of a workbook.
  bool are_roads = false;              // Two edges may join the same cities; the cheaper counts.
  std::vector<ExtraColumn> extras{};
};

}  // namespace subtour
