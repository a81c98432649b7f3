// The output of `subtour matching`.
#pragma once

#include <subtour/matching.h>

#include <string>

#include "cli/run_state.h"

namespace subtour::cli {

// What the output says apart from the result.
struct MatchingReport {
  bool json = false;
  bool fractional = false;

  [[nodiscard]] std::string of_result(const RunState& state, const api::Matching& matching) const;
  // For a run that is cut short.
  [[nodiscard]] std::string operator()(const RunState& state) const;
};

}  // namespace subtour::cli
