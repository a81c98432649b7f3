// The output of the commands that compute a bound.
#pragma once

#include <optional>
#include <string>

#include "cli/supervisor.h"
#include "solver/bound/bound.h"

namespace subtour::cli {

// What the output says apart from the result.
struct BoundReport {
  bool json = false;
  Relaxation relaxation = Relaxation::subtour;
  bool has_exact = false;  // Whether it was asked for, like the next.
  bool has_tour = false;
  std::optional<TourShape> shape;  // Known once the instance is read, like the next.
  std::optional<double> tour_length;

  [[nodiscard]] std::string of_result(const Instance& instance, const BoundResult& result,
                                      const RunSeconds& seconds) const;
  // For a run that is cut short.
  [[nodiscard]] std::string operator()(const RunState& state) const;
};

[[nodiscard]] Argument relaxation_argument(Relaxation& relaxation);

}  // namespace subtour::cli
