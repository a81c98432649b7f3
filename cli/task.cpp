#include "cli/task.h"

#include <subtour/roads.h>

#include <utility>

namespace subtour::cli {

Task set_up(Session& session, const TaskOptions& options,
            std::vector<std::optional<std::string>> own_outputs) {
  std::vector<std::string> inputs = {options.common.file};
  if (options.tour) inputs.push_back(*options.tour);
  if (options.common.visit) inputs.push_back(*options.common.visit);
  own_outputs.push_back(options.svg);
  for (const std::optional<std::string>& path : own_outputs) {
    if (path) session.add_output(*path, inputs);
  }
  std::optional<api::Input> tour;
  if (options.tour) tour = open_second_input(options.common, "--tour", *options.tour);

  const api::LoadedProblem& loaded = session.load();
  if (options.svg && !loaded.problem.has_points()) {
    throw UsageError(loaded.file + ": --svg needs coordinates, and the file has none");
  }
  const Warn warn = [&](const std::string& text) { session.warn(text); };
  Task task{.problem = loaded.problem, .shape = shape_of(options.shape, loaded.problem, warn)};
  session.note(api::on_roads(task.problem, task.shape));
  if (tour) task.tour = api::read_tour(task.problem, std::move(*tour), task.shape);
  return task;
}

}  // namespace subtour::cli
