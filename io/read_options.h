// What the user says of a file. Whatever is not set, the content decides.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/metric.h"

namespace subtour {

namespace table {
class Table;
}

enum class Format : std::uint8_t { tsplib, points, matrix, edges };

// A role such as "lat", and its column: a heading, or a number from 1.
using ColumnChoices = std::vector<std::pair<std::string, std::string>>;

// Numbers that a problem wants of each point or edge, besides its coordinates or its cost.
struct ExtraColumn {
  std::string role;  // Also its heading, unless the user chose a column.
  bool (*is_valid)(double);
  std::string expected;  // Completes "expected ...".
  std::optional<std::string> column{};
  std::string words{};  // Failing both, a heading with one of these. In upper case, with spaces.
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
  bool two_ways_mean_arcs = false;  // If any pair is listed both ways, each row goes one way.
  // For a table that is no instance: this reads its rows, of which there may be none.
  std::function<void(table::Table&)> reader{};
};

}  // namespace subtour
