// subtour export FILE OUT: the final LP, for another solver.
#include <subtour/write.h>

#include <memory>

#include "cli/bound_run.h"
#include "cli/command.h"

namespace subtour::cli {
namespace {

struct Options {
  TaskOptions task;
  api::Relaxation relaxation = api::Relaxation::subtour;
  std::string out;
};

ExitStatus run_export(const Options& options, const Console& console) {
  const api::LpFormat format = api::lp_format_of(options.out);
  const BoundReport report{.json = options.task.common.json, .relaxation = options.relaxation};
  Session session(options.task.common, console, report);
  const Task task = set_up(session, options.task, {options.out});

  const api::Bound bound = solve_bound(
      session, task, {.relaxation = options.relaxation, .keep = api::Keep::linear_program}, report);
  deliver(session, options.out, bound.status, bound.solution,
          [&](const api::Solution& solution) { return api::lp_text(solution, format); });
  return session.finish(report.of_result(session.state(bound.status), bound), bound.status);
}

}  // namespace

Command export_command() {
  const auto options = std::make_shared<Options>();
  const std::vector<Argument> own = {
      {"OUT", "The file to write; its ending, .mps or .lp, chooses the format",
       Text{&options->out}},
      relaxation_argument(options->relaxation)};
  return {.name = "export",
          .summary = "Write the final linear program, for another solver",
          .examples = {"subtour export pcb442.tsp pcb442.mps",
                       "subtour export stops.csv stops.lp --open --relaxation two-factor"},
          .arguments = with_solver_arguments(options->task.common,
                                             with_shape_arguments(options->task.shape, own)),
          .action = [options](const Console& console) { return run_export(*options, console); }};
}

}  // namespace subtour::cli
