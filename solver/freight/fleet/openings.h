// For each good and depot, a cheap route that carries that good alone. Any thread may use it.
#pragma once

#include <map>
#include <mutex>

#include "solver/freight/network.h"

namespace subtour::freight {

class Openings {
 public:
  // Both must outlive it.
  Openings(const Network& network, const Lengths& costs) : network_(network), costs_(costs) {}

  // The direct roads if they fit. Else leg by leg through cities that are not taken yet: the
  // cheapest ways, or the quickest. Empty if all that fails, which proves nothing.
  [[nodiscard]] Route of(const Good& good, CityId depot) const;

 private:
  [[nodiscard]] bool fits(const Route& route) const {
    return !route.empty() && length_of(route, network_.times) <= network_.max_time;
  }
  [[nodiscard]] Route through(const Route& stops, const Lengths& lengths) const;

  const Network& network_;
  const Lengths& costs_;
  mutable std::mutex mutex_;
  mutable std::map<Route, Route> detours_;  // By their stops.
};

}  // namespace subtour::freight
