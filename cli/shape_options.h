// --open, --from and --to: which tours count.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"
#include "core/instance.h"

namespace subtour::cli {

struct ShapeOptions {
  bool open = false;
  std::optional<std::string> from;
  std::optional<std::string> to;
};

using Warn = std::function<void(const std::string&)>;

// Appends the three options to `own`.
[[nodiscard]] std::vector<Argument> with_shape_arguments(ShapeOptions& options,
                                                         std::vector<Argument> own);

// A city is its number from 1 or, failing that, its label. Throws UsageError.
[[nodiscard]] TourShape shape_of(const ShapeOptions& options, const Instance& instance,
                                 const Warn& warn);

// "closed", or "open" with any ends, as in "open from 1 to 5".
[[nodiscard]] std::string shape_words(const TourShape& shape);

// On an undirected instance a path may be given in either direction. This turns it to suit the
// ends.
[[nodiscard]] std::vector<CityId> facing_forward(const Instance& instance, const TourShape& shape,
                                                 std::vector<CityId> tour);

}  // namespace subtour::cli
