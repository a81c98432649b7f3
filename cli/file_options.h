// What --tour and --svg ask of the input, in every command that has them.
#pragma once

#include <memory>
#include <string>

#include "cli/common_options.h"
#include "solver/tour/tour.h"

namespace subtour::cli {

// Throws InputError unless `source`, opened from `path`, holds a valid tour of that shape.
[[nodiscard]] UserTour read_valid_tour(const std::string& path, std::unique_ptr<ByteSource> source,
                                       const Instance& instance, const TourShape& shape);

// Throws InputError unless the instance can be drawn.
void require_coordinates(const CommonOptions& options, const Instance& instance);

}  // namespace subtour::cli
