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

struct ReadOptions {
  std::optional<Format> format;
  std::optional<bool> directed;
  std::optional<Metric> metric;
  ColumnChoices columns;
  std::optional<std::string> missing;  // The cost that marks an edge which may not be used.
  std::optional<std::string> sheet;    // Of a workbook.
  bool are_roads = false;              // Two edges may join the same cities; the cheaper counts.
};

}  // namespace subtour
