// The set-up that `bound`, `export` and `tour` share: from their options to a problem and a shape.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/session.h"
#include "cli/shape_options.h"

namespace subtour::cli {

struct TaskOptions {
  CommonOptions common;
  ShapeOptions shape;
  std::optional<std::string> tour;  // --tour, in a command that has it, like the next.
  std::optional<std::string> svg;
};

struct Task {
  api::Problem problem;
  api::Shape shape;
  std::optional<api::Tour> tour;  // The one that was given, which is valid.
};

// First checks all paths, those of the command's `own_outputs` that are given included. Then reads.
[[nodiscard]] Task set_up(Session& session, const TaskOptions& options,
                          std::vector<std::optional<std::string>> own_outputs);

// Completes the options of a bound or of a tour. Call it just before the solve, as time runs.
template <class Options>
[[nodiscard]] Options for_task(Session& session, const Task& task, Options asked) {
  asked.open_path = task.shape.open_path;
  asked.first_city = task.shape.first_city;
  asked.last_city = task.shape.last_city;
  asked.progress = [&session](const api::Progress& progress) { session.note(progress); };
  asked.track_bound = session.shows_progress();
  session.set_limits(asked);
  return asked;
}

}  // namespace subtour::cli
