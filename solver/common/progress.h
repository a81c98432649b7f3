// What a run is doing.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

namespace subtour {

enum class Phase : std::uint8_t {
  graph,
  primal,
  dual,
  separation,
  pricing,
  exact,
  heuristic,
  search
};

struct Progress {
  Phase phase;
  std::int32_t round;
  double lower_bound;              // The best so far that is valid for the whole instance.
  std::optional<double> length{};  // Of the best tour so far.
  std::int64_t nodes = 0;
};

// Called at the start of each phase, between pivots.
using PhaseListener = std::function<void(Phase)>;

}  // namespace subtour
