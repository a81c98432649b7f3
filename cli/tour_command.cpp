// subtour tour FILE: a shortest tour, or at a limit the best one found.
#include <subtour/names.h>
#include <subtour/text.h>

#include <memory>
#include <utility>

#include "cli/checkpoint.h"
#include "cli/failure.h"
#include "cli/task.h"
#include "cli/tour_files.h"
#include "cli/tour_report.h"

namespace subtour::cli {
namespace {

struct Options {
  TaskOptions task;
  api::Method method = api::Method::dual;
  double gap = 0.0;
  std::optional<std::string> output;
  std::optional<std::string> start;
  std::optional<std::string> certificate;
  std::optional<std::string> checkpoint;
  std::optional<double> checkpoint_interval;
};

ExitStatus run_tour(const Options& options, const Console& console) {
  TourReport report{.json = options.task.common.json, .method = options.method};
  if (options.checkpoint_interval && !options.checkpoint)
    throw UsageError("--checkpoint-interval needs --checkpoint");
  if (options.checkpoint == "-")
    throw UsageError("--checkpoint needs the name of an ordinary file");
  Session session(options.task.common, console, report);
  Task task =
      set_up(session, options.task, {options.output, options.certificate, options.checkpoint});
  std::optional<int> start;
  if (options.start) {
    api::check_can_rotate(task.shape);
    const api::FoundCity found = api::find_city(task.problem, *options.start, "--start");
    if (!found.warning.empty()) session.warn(found.warning);
    start = found.city;
  }
  const auto listed = [&](api::Tour tour) {
    if (start) tour = api::listed_from(std::move(tour), *start);
    return tour;
  };
  const TourFiles files(
      session, task.problem,
      {options.output, options.task.svg, options.certificate, options.checkpoint});

  api::TourOptions asked{
      .method = options.method,
      .gap = options.gap,
      .seed = options.task.common.seed,
      .better_tour = [&](api::Tour tour) { session.note(listed(std::move(tour))); },
      .certificate = options.certificate.has_value()};
  if (options.checkpoint) use_checkpoint(session, task, *options.checkpoint, asked);
  if (options.checkpoint) report.has_resumed = asked.resume.has_value();
  asked.save_interval = options.checkpoint_interval.value_or(asked.save_interval);
  if (task.tour) {
    asked.start = task.tour->cities;
    session.note(listed(std::move(*task.tour)));
  }
  const api::Tour tour = files.write_result_of([&] {
    return listed(api::solve_tour(task.problem, for_task(session, task, std::move(asked))));
  });
  return session.finish(report.of_result(session.state(tour.status), tour), tour.status);
}

Argument method_argument(api::Method& method) {
  return {"--method",
          "dual (default): branch-and-cut, to a proof; primal: the same by pivots from a tour; "
          "heuristic: a good tour, fast",
          choice_of(&method, api::method_names())};
}

Argument interval_argument(std::optional<double>& interval) {
  const auto set = [&interval](const std::string& word) {
    interval = api::parse_number(word);
    return interval && is_accepted(api::TourOptions{.save_interval = *interval});
  };
  return {"--checkpoint-interval", "The time between two saves (default: 60)",
          Parsed{"SECONDS", "a number of seconds above 0", set}};
}

}  // namespace

Command tour_command() {
  const auto options = std::make_shared<Options>();
  const std::vector<Argument> own = {
      method_argument(options->method),
      gap_argument(options->gap, "tour"),
      {"--tour", "Start from this tour; the result is never longer",
       Text{&options->task.tour, "IN"}},
      {"--output", "Write the tour: by the ending .csv, .geojson or .gpx, or else for TSPLIB",
       Text{&options->output, "OUT"}},
      {"--start", "List the round trip from this city: a number from 1, or a label",
       Text{&options->start, "CITY"}},
      {"--svg", "Draw the tour; needs coordinates", Text{&options->task.svg, "OUT"}},
      {"--certificate", "Write a proof of the tour and the bound, for 'subtour verify'",
       Text{&options->certificate, "OUT"}},
      {"--checkpoint",
       "Save the search here, every minute and at a stop; go on from it if it exists",
       Text{&options->checkpoint, "FILE"}},
      interval_argument(options->checkpoint_interval)};
  return {
      .name = "tour",
      .summary = "Find a shortest tour, and prove it",
      .examples = {"subtour tour stops.csv --output route.csv --svg route.svg",
                   "subtour tour stops.csv --from Depot",
                   "subtour tour roads.csv --visit stops.txt --start Depot",
                   "subtour tour pcb442.tsp --output pcb442.tour --certificate pcb442.cert",
                   "subtour tour hard.tsp --checkpoint hard.state --time-limit 3600",
                   "subtour tour huge.tsp.gz --gap 0.01 --time-limit 60 --json"},
      .arguments = with_solver_arguments(
          options->task.common,
          with_road_arguments(options->task.common, with_shape_arguments(options->task.shape, own)),
          "Chooses the random numbers (default: 1)"),
      .action = [options](const Console& console) { return run_tour(*options, console); }};
}

}  // namespace subtour::cli
