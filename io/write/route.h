// A tour for a map. docs/output.md defines the formats.
#pragma once

#include <span>
#include <string>

#include "core/instance.h"
#include "io/numbering.h"

namespace subtour {

// Both require a spherical metric.
[[nodiscard]] std::string route_geojson(const Instance& instance, const TourShape& shape,
                                        std::span<const CityId> tour, double length,
                                        const Numbering& numbering);
[[nodiscard]] std::string route_gpx(const Instance& instance, const TourShape& shape,
                                    std::span<const CityId> tour, const Numbering& numbering);

}  // namespace subtour
