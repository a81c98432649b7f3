// Cities, shapes and tours, between the public terms and the internal ones.
#pragma once

#include <subtour/shape.h>
#include <subtour/tour.h>

#include <span>
#include <string_view>
#include <vector>

#include "core/instance.h"

namespace subtour::api {

// Refuses a city that does not exist. The message begins with `where`.
[[nodiscard]] CityId checked_city(const Instance& instance, int city, std::string_view where);

// Refuses ends of a round trip.
void check_shape(const Shape& shape);
// Also refuses ends that do not exist, or are the same although there are other cities.
[[nodiscard]] TourShape checked_shape(const Instance& instance, const Shape& shape);
[[nodiscard]] Shape public_shape(const TourShape& shape);

// In an undirected instance a path may be given in either direction. This turns it to suit the
// ends.
[[nodiscard]] std::vector<CityId> facing_forward(const Instance& instance, const TourShape& shape,
                                                 std::vector<CityId> tour);

[[nodiscard]] std::vector<int> public_cities(std::span<const CityId> cities);
// A `feasible` tour, for which no bound is known.
[[nodiscard]] Tour unproved_tour(std::span<const CityId> cities, double length, const Shape& shape);

}  // namespace subtour::api
