// A TourState as bytes. docs/checkpoints.md defines the format, and stored files depend on it.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "solver/tour/state/tour_state.h"

namespace subtour {

// Its text says what the bytes are instead, such as "is not a checkpoint".
class BadState : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

[[nodiscard]] std::string bytes_of(const TourState& state);

// A checksum guards against damage, and every count and index is checked. What the state claims to
// have proved is taken on trust: only its certificate can be verified. Throws BadState.
[[nodiscard]] TourState state_of_bytes(std::string_view bytes);

}  // namespace subtour
