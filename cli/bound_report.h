// The output of the commands that compute a bound.
#pragma once

#include <subtour/bound.h>

#include <optional>
#include <string>

#include "cli/command.h"
#include "cli/run_state.h"

namespace subtour::cli {

// What the output says apart from the result.
struct BoundReport {
  bool json = false;
  api::Relaxation relaxation = api::Relaxation::subtour;
  bool has_exact = false;  // Whether it was asked for, like the next.
  bool has_tour = false;
  std::optional<double> tour_length;  // Known once the tour is read.

  // The status is that of the `state`.
  [[nodiscard]] std::string of_result(const RunState& state, const api::Bound& bound) const;
  // For a run whose solve has not returned.
  [[nodiscard]] std::string operator()(const RunState& state) const;
};

[[nodiscard]] Argument relaxation_argument(api::Relaxation& relaxation);

}  // namespace subtour::cli
