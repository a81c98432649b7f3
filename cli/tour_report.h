// The output of `subtour tour`.
#pragma once

#include <subtour/tour.h>

#include <optional>
#include <string>

#include "cli/run_state.h"

namespace subtour::cli {

// What the output says apart from the result.
struct TourReport {
  bool json = false;
  api::Method method = api::Method::dual;
  std::optional<bool> has_resumed{};  // Only with a checkpoint.

  [[nodiscard]] std::string of_result(const RunState& state, const api::Tour& tour) const;
  // For a run that is cut short.
  [[nodiscard]] std::string operator()(const RunState& state) const;
};

}  // namespace subtour::cli
