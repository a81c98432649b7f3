// subtour bound FILE: the optimum of a relaxation.
#include <array>
#include <memory>
#include <ostream>

#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/report.h"
#include "io/certificate_file.h"
#include "io/output_file.h"
#include "solver/bound/bound.h"

namespace subtour::cli {
namespace {

struct NamedRelaxation {
  Relaxation relaxation;
  std::string_view word;   // On the command line and in JSON.
  std::string_view label;  // In the readable lines.
};

constexpr std::array<NamedRelaxation, 4> relaxations = {{
    {Relaxation::subtour, "subtour", "Held-Karp bound"},
    {Relaxation::two_factor, "two-factor", "2-factor bound"},
    {Relaxation::treetope, "treetope", "Treetope bound"},
    {Relaxation::treetope_x, "treetope-x", "Treetope-x bound"},
}};

struct Options {
  CommonOptions common;
  NamedRelaxation relaxation = relaxations.front();
  Separator separator = Separator::automatic;
  bool exact = false;
  std::optional<std::string> certificate;
};

std::optional<OutputFile> certificate_output(const Options& options) {
  if (!options.certificate) return std::nullopt;
  if (options.relaxation.relaxation != Relaxation::subtour) {
    throw UsageError("--certificate needs --relaxation subtour; --exact works with any");
  }
  return OutputFile(*options.certificate, {options.common.file});
}

std::string as_json(const Options& options, const Instance& instance, const BoundResult& result,
                    const RunSeconds& seconds) {
  JsonObject json = start_json(result.status, instance);
  json.set_text("relaxation", options.relaxation.word);
  json.set_number("lower_bound", result.lower_bound);
  if (options.exact || options.certificate) add_exact(json, result.exact);
  add_statistics(json, result.statistics, seconds);
  return json.to_string() + '\n';
}

std::string bound_line(std::string_view label, const BoundResult& result) {
  if (result.status == Status::infeasible) return report_line("Infeasible", "no tour exists");
  const std::string value =
      result.lower_bound ? format_lower_bound(*result.lower_bound) : "unknown";
  if (result.status != Status::optimal) return report_line("Lower bound", value + " (unfinished)");
  return report_line(label, value);
}

ExitStatus run_bound(const Options& options, const Console& console) {
  const std::optional<OutputFile> output = certificate_output(options);
  const RunClock clock;
  const Instance instance = load_instance(options.common, console);
  const double read_seconds = clock.elapsed();
  const BoundResult result = solve_bound(instance, {.relaxation = options.relaxation.relaxation,
                                                    .separator = options.separator,
                                                    .pivot_rule = options.common.pivot_rule,
                                                    .exact = options.exact || output.has_value(),
                                                    .certificate = output.has_value(),
                                                    .threads = options.common.threads});
  if (output && result.certificate) {
    output->write(certificate_text(*result.certificate));
  } else if (output && !options.common.quiet) {
    console.err << "subtour: warning: no certificate was written, as there is no optimum\n";
  }
  const RunSeconds seconds{.read = read_seconds, .total = clock.elapsed()};

  if (options.common.json) {
    console.out << as_json(options, instance, result, seconds);
  } else {
    console.out << instance_line(instance) << bound_line(options.relaxation.label, result)
                << exact_line(result.exact) << statistics_lines(result.statistics, seconds);
  }
  return exit_status_of(result.status);
}

}  // namespace

Command bound_command() {
  const auto options = std::make_shared<Options>();
  std::vector<std::pair<std::string, NamedRelaxation>> meanings;
  meanings.reserve(relaxations.size());
  for (const NamedRelaxation& named : relaxations) meanings.emplace_back(named.word, named);
  const Argument relaxation{"--relaxation",
                            "subtour (default), or the weaker two-factor, treetope or treetope-x",
                            choice_of(&options->relaxation, meanings)};
  const Argument separator{
      "--separator", "How violated cuts are found: auto (default), decomposition or mincut",
      choice_of(&options->separator, {{"auto", Separator::automatic},
                                      {"decomposition", Separator::decomposition},
                                      {"mincut", Separator::mincut}})};
  const Argument exact{"--exact", "Also give the bound as an exact fraction",
                       Flag{&options->exact}};
  const Argument certificate{"--certificate",
                             "Write a proof for 'subtour verify' to this file; implies --exact",
                             Text{&options->certificate}};
  return {.name = "bound",
          .summary = "Compute the Held-Karp bound: no tour is shorter",
          .arguments =
              with_solver_arguments(options->common, {relaxation, separator, exact, certificate}),
          .action = [options](const Console& console) { return run_bound(*options, console); }};
}

}  // namespace subtour::cli
