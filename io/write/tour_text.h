// A tour as a file, which io/tour_file.h reads back. docs/output.md defines the formats.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/instance.h"

namespace subtour {

// Whether the name ends in ".csv", in any letter case.
[[nodiscard]] bool names_csv(std::string_view path);

[[nodiscard]] std::string tsplib_tour_text(const Instance& instance, const TourShape& shape,
                                           std::span<const CityId> tour, double length);

// One row for each city, in visiting order.
[[nodiscard]] std::string tour_csv(const Instance& instance, const TourShape& shape,
                                   std::span<const CityId> tour);

}  // namespace subtour
