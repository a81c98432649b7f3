// The output of `subtour tour`.
#pragma once

#include <optional>
#include <string>

#include "cli/supervisor.h"
#include "solver/tour/tour.h"

namespace subtour::cli {

// What the output says apart from the result.
struct TourReport {
  bool json = false;
  TourMethod method = TourMethod::dual;
  std::optional<TourShape> shape;  // Known once the instance is read.

  [[nodiscard]] std::string of_result(const Instance& instance, const TourResult& result,
                                      const RunSeconds& seconds) const;
  // For a run that is cut short.
  [[nodiscard]] std::string operator()(const RunState& state) const;
};

[[nodiscard]] Argument method_argument(TourMethod& method);

}  // namespace subtour::cli
