// What the user says of a file. Whatever is not set, the content decides.
#pragma once

#include <cstdint>
#include <optional>

#include "core/metric.h"

namespace subtour {

enum class Format : std::uint8_t { tsplib, points, matrix, edges };

struct ReadOptions {
  std::optional<Format> format;
  std::optional<bool> directed;
  std::optional<Metric> metric;
};

}  // namespace subtour
