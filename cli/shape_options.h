// --open, --from and --to: which tours count.
#pragma once

#include <subtour/problem.h>
#include <subtour/shape.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"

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

// Throws api::ArgumentError.
[[nodiscard]] api::Shape shape_of(const ShapeOptions& options, const api::Problem& problem,
                                  const Warn& warn);

}  // namespace subtour::cli
