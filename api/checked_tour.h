// The one way from the solver's result to a public tour, which leads through the verifier.
#pragma once

#include <subtour/tour.h>

#include "core/instance.h"
#include "solver/tour/tour.h"

namespace subtour::api {

// Throws std::logic_error unless the result has a tour where its status promises one, and any tour
// is valid, has the length that is claimed, and is no shorter than the bound.
[[nodiscard]] Tour checked_tour(const Instance& instance, const TourShape& shape,
                                TourResult result);

}  // namespace subtour::api
