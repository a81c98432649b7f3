// subtour matching FILE: a cheapest perfect b-matching.
#include <subtour/errors.h>
#include <subtour/matching.h>

#include <memory>

#include "cli/command.h"
#include "cli/matching_report.h"
#include "cli/session.h"

namespace subtour::cli {
namespace {

struct Options {
  CommonOptions common;
  std::optional<int> degree;
  std::optional<std::string> degrees_file;
  bool fractional = false;
  std::optional<int> capacity;
};

api::MatchingOptions checked_usage(const Options& options) {
  if (options.degree && options.degrees_file) {
    throw UsageError("give either --degree or --degrees, not both");
  }
  api::MatchingOptions asked{.fractional = options.fractional, .capacity = options.capacity};
  if (options.degree) asked.degrees = *options.degree;
  api::check_options(asked);
  if (options.degrees_file) check_second_input(options.common, "--degrees", *options.degrees_file);
  return asked;
}

const api::Problem& load_matchable(Session& session) {
  const api::LoadedProblem& loaded = session.load();
  try {
    api::check_can_match(loaded.problem);
  } catch (const api::ArgumentError& error) {
    throw UsageError(loaded.file + ": " + error.what());
  }
  return loaded.problem;
}

api::Matching solve(const Options& options, api::MatchingOptions asked, const api::Problem& problem,
                    const Session& session) {
  if (options.degrees_file) {
    asked.degrees = api::read_degrees(problem, api::Input::open(*options.degrees_file));
  }
  session.set_limits(asked);
  try {
    return api::solve_matching(problem, asked);
  } catch (const api::ArgumentError& error) {
    if (error.rule() != api::Rule::total_degree_is_limited || !options.degree) throw;
    throw UsageError("--degree " + std::to_string(*options.degree) + " on " +
                     std::to_string(problem.city_count()) +
                     " cities adds up to more than the limit of " +
                     std::to_string(api::most_total_degree()));
  }
}

ExitStatus run_matching(const Options& options, const Console& console) {
  const api::MatchingOptions asked = checked_usage(options);
  const MatchingReport report{.json = options.common.json, .fractional = options.fractional};
  Session session(options.common, console, report);
  const api::Matching matching = solve(options, asked, load_matchable(session), session);
  return session.finish(report.of_result(session.state(matching.status), matching),
                        matching.status);
}

}  // namespace

Command matching_command() {
  const auto options = std::make_shared<Options>();
  const std::vector<Argument> own = {
      {"--degree", "Every city is an end of N edges, which may repeat (default 1)",
       Integer{.target = &options->degree, .least = 0, .most = api::most_total_degree()}},
      {"--degrees", "A file with the degree of each city, in the order of FILE",
       Text{&options->degrees_file, "IN"}},
      {"--fractional", "Allow halves of edges: no odd-set cuts", Flag{&options->fractional}},
      {"--capacity", "With --fractional, use no edge more than N times (default: no limit)",
       Integer{.target = &options->capacity, .least = 1, .most = api::most_total_degree()}}};
  return {.name = "matching",
          .summary = "Compute a cheapest perfect b-matching",
          .examples = {"subtour matching points.csv",
                       "subtour matching pcb442.tsp --degree 2 --fractional --capacity 1 --json"},
          .arguments = with_solver_arguments(options->common, own),
          .action = [options](const Console& console) { return run_matching(*options, console); }};
}

}  // namespace subtour::cli
