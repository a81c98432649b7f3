// What is known of a run, apart from the result of its solve.
#pragma once

#include <subtour/problem.h>
#include <subtour/run.h>
#include <subtour/shape.h>
#include <subtour/tour.h>

#include <optional>
#include <string>

namespace subtour::cli {

// The wall-clock seconds that the solver does not see.
struct RunSeconds {
  std::optional<double> read;
  double total = 0.0;
};

struct RunState {
  api::Status status;
  const api::Problem* problem;      // Null until it is read.
  std::optional<api::Shape> shape;  // With the numbers of the file.
  std::optional<api::Progress> progress;
  RunSeconds seconds;
  const api::Tour* tour = nullptr;  // Of a run that is cut short: the best so far, if any.
  std::string reading{};            // What was read of the file.
};

}  // namespace subtour::cli
