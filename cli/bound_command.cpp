// subtour bound FILE: the optimum of a relaxation.
#include <chrono>
#include <memory>
#include <ostream>

#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/report.h"
#include "solver/bound/bound.h"

namespace subtour::cli {
namespace {

struct Options {
  CommonOptions common;
  std::string relaxation = "subtour";
};

std::string as_json(const Options& options, const Instance& instance, const BoundResult& result,
                    const RunSeconds& seconds) {
  JsonObject json = start_json(result.status, instance);
  json.set_text("relaxation", options.relaxation);
  json.set_number("lower_bound", result.lower_bound);
  add_statistics(json, result.statistics, seconds);
  return json.to_string() + '\n';
}

std::string bound_line(Relaxation relaxation, const BoundResult& result) {
  if (result.status == Status::infeasible) return report_line("Infeasible", "no tour exists");
  const std::string value = result.lower_bound ? format_cost(*result.lower_bound) : "unknown";
  if (result.status != Status::optimal) return report_line("Lower bound", value + " (unfinished)");
  return report_line(relaxation == Relaxation::subtour ? "Held-Karp bound" : "2-factor bound",
                     value);
}

ExitStatus run_bound(const Options& options, const Console& console) {
  const auto elapsed = [start = std::chrono::steady_clock::now()] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  const Instance instance = load_instance(options.common, console);
  const double read_seconds = elapsed();
  const Relaxation relaxation =
      options.relaxation == "subtour" ? Relaxation::subtour : Relaxation::two_factor;
  const BoundResult result =
      solve_bound(instance, {.relaxation = relaxation, .threads = options.common.threads});
  const RunSeconds seconds{.read = read_seconds, .total = elapsed()};

  if (options.common.json) {
    console.out << as_json(options, instance, result, seconds);
  } else {
    console.out << instance_line(instance) << bound_line(relaxation, result)
                << statistics_lines(result.statistics, seconds);
  }
  return exit_status_of(result.status);
}

}  // namespace

Command bound_command() {
  const auto options = std::make_shared<Options>();
  const Argument relaxation{
      "--relaxation", "subtour (default), or two-factor for the degree constraints alone",
      Choice{.target = &options->relaxation, .words = {"two-factor", "subtour"}}};
  return {.name = "bound",
          .summary = "Compute the Held-Karp bound: no tour is shorter",
          .arguments = with_common_arguments(options->common, {relaxation}),
          .action = [options](const Console& console) { return run_bound(*options, console); }};
}

}  // namespace subtour::cli
