// What lies behind the public `SearchState`.
#pragma once

#include <subtour/state.h>

#include "api/access.h"
#include "solver/tour/state/tour_state.h"

namespace subtour::api {

struct SearchState::Data {
  TourState state;
};

// Refuses a state that a solve of this instance and shape cannot resume.
[[nodiscard]] const TourState& checked_state(const Instance& instance, const TourShape& shape,
                                             const SearchState& state);

}  // namespace subtour::api
