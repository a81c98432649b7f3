// subtour bound FILE: the optimum of a relaxation.
#include <subtour/names.h>
#include <subtour/write.h>

#include <memory>
#include <utility>

#include "cli/bound_run.h"
#include "cli/command.h"

namespace subtour::cli {
namespace {

struct Options {
  TaskOptions task;
  api::Relaxation relaxation = api::Relaxation::subtour;
  api::Separator separator = api::Separator::automatic;
  bool exact = false;
  std::optional<std::string> certificate;
  std::optional<std::string> solution;
};

void write_outputs(const Options& options, const api::Bound& bound, Session& session) {
  deliver(session, options.certificate, bound.status, bound.certificate, api::certificate_text);
  deliver(session, options.solution, bound.status, bound.solution, api::solution_csv);
  deliver(session, options.task.svg, bound.status, bound.solution, api::solution_svg);
}

ExitStatus run_bound(const Options& options, const Console& console) {
  const api::Options asked{
      .relaxation = options.relaxation,
      .exact = options.exact,
      .certificate = options.certificate.has_value(),
      .keep = options.solution || options.task.svg ? api::Keep::solution : api::Keep::nothing,
      .separator = options.separator};
  api::check_options(asked);
  BoundReport report{.json = options.task.common.json,
                     .relaxation = options.relaxation,
                     .has_exact = asked.exact || (asked.certificate &&
                                                  options.relaxation == api::Relaxation::subtour),
                     .has_tour = options.task.tour.has_value()};
  Session session(options.task.common, console, report);
  Task task = set_up(session, options.task, {options.certificate, options.solution});
  if (task.tour) report.tour_length = std::exchange(task.tour, std::nullopt)->length;

  if (options.certificate && !report.has_exact) session.allow_late_end();
  const api::Bound bound = solve_bound(session, task, asked, report);
  write_outputs(options, bound, session);
  return session.finish(report.of_result(session.state(bound.status), bound), bound.status);
}

}  // namespace

Command bound_command() {
  const auto options = std::make_shared<Options>();
  const std::vector<Argument> own = {
      relaxation_argument(options->relaxation),
      {"--separator", "How violated cuts are found: auto (default), decomposition or mincut",
       choice_of(&options->separator, api::separator_names())},
      {"--exact", "Also give the bound as an exact fraction", Flag{&options->exact}},
      {"--certificate",
       "Write a proof for 'subtour verify'; for the Held-Karp bound, implies --exact",
       Text{&options->certificate, "OUT"}},
      {"--tour", "Also give this tour's length, and its gap to the bound",
       Text{&options->task.tour, "IN"}},
      {"--solution", "Write the edges of the fractional solution as CSV",
       Text{&options->solution, "OUT.csv"}},
      {"--svg", "Draw the solution and its cuts; needs coordinates",
       Text{&options->task.svg, "OUT"}}};
  return {.name = "bound",
          .summary = "Compute the Held-Karp bound: no tour is shorter",
          .examples = {"subtour bound stops.csv --svg stops.svg",
                       "subtour bound stops.csv --from Depot --tour route.tour",
                       "subtour bound pcb442.tsp --certificate pcb442.cert",
                       "subtour bound huge.tsp.gz --time-limit 60 --json"},
          .arguments = with_solver_arguments(
              options->task.common,
              with_road_arguments(options->task.common,
                                  with_shape_arguments(options->task.shape, own))),
          .action = [options](const Console& console) { return run_bound(*options, console); }};
}

}  // namespace subtour::cli
