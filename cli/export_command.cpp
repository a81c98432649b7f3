// subtour export FILE OUT: the final LP, for another solver.
#include <memory>

#include "cli/bound_run.h"
#include "cli/command.h"
#include "io/input_error.h"
#include "io/write/lp_file.h"

namespace subtour::cli {
namespace {

struct Options {
  CommonOptions common;
  ShapeOptions shape;
  Relaxation relaxation = Relaxation::subtour;
  std::string out;
};

ExitStatus run_export(const Options& options, const Console& console) {
  const std::optional<LpFormat> format = lp_format_of(options.out);
  if (!format) throw InputError(options.out, "expected a name that ends in .mps or .lp");
  BoundReport report{.json = options.common.json, .relaxation = options.relaxation};
  Supervisor supervisor(options.common, console, report);
  const std::optional<Output> output = supervisor.plan_output(options.out, {options.common.file});

  const Instance& instance = supervisor.load();
  const TourShape shape =
      shape_of(options.shape, instance, [&](const std::string& text) { supervisor.warn(text); });
  report.shape = shape;
  const BoundOptions asked{
      .shape = shape, .relaxation = options.relaxation, .keep = Keep::all_columns};
  const BoundResult result = solve_supervised(supervisor, instance, options.common, asked, report);
  // The optimum of an unfinished LP need not be a bound at all.
  deliver(supervisor, output, result, result.status == Status::optimal && result.solution,
          [&] { return lp_file_text(*result.solution, *format, instance.name); });
  return supervisor.finish(report.of_result(instance, result, supervisor.seconds()), result.status);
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
          .arguments =
              with_solver_arguments(options->common, with_shape_arguments(options->shape, own)),
          .action = [options](const Console& console) { return run_export(*options, console); }};
}

}  // namespace subtour::cli
