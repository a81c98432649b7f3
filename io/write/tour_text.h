// A tour as a file, which io/tour_file.h reads back. docs/output.md defines the formats.
#pragma once

#include <span>
#include <string>

#include "core/instance.h"
#include "io/numbering.h"

namespace subtour {

// With the node numbers of the instance.
[[nodiscard]] std::string tsplib_tour_text(const Instance& instance, const TourShape& shape,
                                           std::span<const CityId> tour, double length,
                                           const Numbering& numbering = {});

// One row for each city, in visiting order.
[[nodiscard]] std::string tour_csv(const Instance& instance, const TourShape& shape,
                                   std::span<const CityId> tour, const Numbering& numbering = {});

}  // namespace subtour
