// subtour bound FILE: the optimum of a relaxation.
#include <memory>

#include "cli/bound_run.h"
#include "cli/command.h"
#include "cli/file_options.h"
#include "io/certificate_file.h"
#include "io/write/solution_csv.h"
#include "io/write/svg.h"

namespace subtour::cli {
namespace {

struct Options {
  CommonOptions common;
  ShapeOptions shape;
  Relaxation relaxation = Relaxation::subtour;
  Separator separator = Separator::automatic;
  bool exact = false;
  std::optional<std::string> tour;
  std::optional<std::string> certificate;
  std::optional<std::string> solution;
  std::optional<std::string> svg;
};

struct Outputs {
  std::optional<Output> certificate;
  std::optional<Output> solution;
  std::optional<Output> svg;
};

Outputs plan_outputs(const Options& options, Supervisor& supervisor) {
  if (has_crossing_cuts(options.relaxation) && (options.exact || options.certificate)) {
    throw UsageError(std::string(options.certificate ? "--certificate" : "--exact") +
                     " does not work with --relaxation blossom or comb; use subtour");
  }
  if (options.certificate && options.relaxation != Relaxation::subtour) {
    throw UsageError(
        "--certificate needs --relaxation subtour; --exact works with the weaker ones too");
  }
  std::vector<std::string> inputs = {options.common.file};
  if (options.tour) inputs.push_back(*options.tour);
  return {.certificate = supervisor.plan_output(options.certificate, inputs),
          .solution = supervisor.plan_output(options.solution, inputs),
          .svg = supervisor.plan_output(options.svg, inputs)};
}

void write_outputs(const Outputs& outputs, const Instance& instance, const BoundResult& result,
                   Supervisor& supervisor) {
  deliver(supervisor, outputs.certificate, result, result.certificate.has_value(),
          [&] { return certificate_text(*result.certificate); });
  deliver(supervisor, outputs.solution, result, result.solution.has_value(),
          [&] { return solution_csv(instance, *result.solution); });
  deliver(supervisor, outputs.svg, result, result.solution.has_value(),
          [&] { return solution_svg(instance, *result.solution); });
}

ExitStatus run_bound(const Options& options, const Console& console) {
  BoundReport report{.json = options.common.json,
                     .relaxation = options.relaxation,
                     .has_exact = options.exact || options.certificate,
                     .has_tour = options.tour.has_value()};
  Supervisor supervisor(options.common, console, report);
  const Outputs outputs = plan_outputs(options, supervisor);
  std::unique_ptr<ByteSource> tour;
  if (options.tour) tour = open_second_input(options.common, "--tour", *options.tour);

  const Instance& instance = supervisor.load();
  if (options.svg) require_coordinates(options.common, instance);
  const TourShape shape =
      shape_of(options.shape, instance, [&](const std::string& text) { supervisor.warn(text); });
  report.shape = shape;
  if (options.tour)
    report.tour_length = read_valid_tour(*options.tour, std::move(tour), instance, shape).length;

  const BoundOptions asked{.shape = shape,
                           .relaxation = options.relaxation,
                           .separator = options.separator,
                           .exact = report.has_exact,
                           .certificate = options.certificate.has_value(),
                           .keep = options.solution || options.svg ? Keep::support : Keep::nothing};
  const BoundResult result = solve_supervised(supervisor, instance, options.common, asked, report);
  write_outputs(outputs, instance, result, supervisor);
  return supervisor.finish(report.of_result(instance, result, supervisor.seconds()), result.status);
}

}  // namespace

Command bound_command() {
  const auto options = std::make_shared<Options>();
  const std::vector<Argument> own = {
      relaxation_argument(options->relaxation),
      {"--separator", "How violated cuts are found: auto (default), decomposition or mincut",
       choice_of(&options->separator, {{"auto", Separator::automatic},
                                       {"decomposition", Separator::decomposition},
                                       {"mincut", Separator::mincut}})},
      {"--exact", "Also give the bound as an exact fraction", Flag{&options->exact}},
      {"--certificate", "Write a proof for 'subtour verify'; implies --exact",
       Text{&options->certificate, "OUT"}},
      {"--tour", "Also give this tour's length, and its gap to the bound",
       Text{&options->tour, "IN"}},
      {"--solution", "Write the edges of the fractional solution as CSV",
       Text{&options->solution, "OUT.csv"}},
      {"--svg", "Draw the solution and its cuts; needs coordinates", Text{&options->svg, "OUT"}}};
  return {.name = "bound",
          .summary = "Compute the Held-Karp bound: no tour is shorter",
          .examples = {"subtour bound stops.csv --svg stops.svg",
                       "subtour bound stops.csv --from Depot --tour route.tour",
                       "subtour bound pcb442.tsp --certificate pcb442.cert",
                       "subtour bound huge.tsp.gz --time-limit 60 --json"},
          .arguments =
              with_solver_arguments(options->common, with_shape_arguments(options->shape, own)),
          .action = [options](const Console& console) { return run_bound(*options, console); }};
}

}  // namespace subtour::cli
