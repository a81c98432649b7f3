// subtour matching FILE: a cheapest perfect b-matching.
#include <fmt/format.h>

#include <memory>
#include <numeric>

#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/report.h"
#include "cli/supervisor.h"
#include "io/degrees.h"
#include "io/input_error.h"
#include "solver/matching/matching.h"

namespace subtour::cli {
namespace {

struct Options {
  CommonOptions common;
  std::optional<int> degree;
  std::optional<std::string> degrees_file;
  bool fractional = false;
  std::optional<int> capacity;
};

void check_usage(const Options& options) {
  if (options.degree && options.degrees_file) {
    throw UsageError("give either --degree or --degrees, not both");
  }
  if (options.capacity && !options.fractional) throw UsageError("--capacity needs --fractional");
  if (options.degrees_file && options.degrees_file->empty()) {
    throw UsageError("--degrees needs the name of a file");
  }
  if (options.degrees_file == "-" && options.common.file == "-") {
    throw UsageError("FILE and --degrees cannot both be standard input");
  }
}

IdVector<CityId, std::int32_t> load_degrees(const Options& options, std::int32_t city_count) {
  if (options.degrees_file) {
    return read_degrees(file_source(*options.degrees_file), city_count, most_total_degree);
  }
  const int degree = options.degree.value_or(1);
  if (std::int64_t{degree} * city_count > most_total_degree) {
    throw UsageError(fmt::format("--degree {} on {} cities adds up to more than the limit of {}",
                                 degree, city_count, most_total_degree));
  }
  return {city_count, degree};
}

// Why there is no matching, if there is none.
std::optional<std::string> infeasibility(const MatchingOptions& asked, Status status) {
  if (status != Status::infeasible) return std::nullopt;
  const std::int64_t total =
      std::accumulate(asked.degrees.begin(), asked.degrees.end(), std::int64_t{0});
  if (asked.fractional || total % 2 == 0) return "no matching has these degrees";
  return fmt::format("the degrees add up to {}, which is odd, but every edge has two ends", total);
}

std::string as_json(const Instance& instance, const MatchingOptions& asked,
                    const MatchingResult& result, const RunSeconds& seconds) {
  JsonObject json = start_json(result.status, &instance);
  json.set_flag("fractional", asked.fractional);
  if (const auto reason = infeasibility(asked, result.status)) json.set_text("reason", *reason);
  json.set_number("cost", result.cost);
  if (result.cost) {
    json.set_list("edges");
    for (const auto& [u, v, amount] : result.edges) {
      json.append_row("edges", {index_of(u) + 1.0, index_of(v) + 1.0, amount});
    }
  } else {
    json.set_number("edges", std::nullopt);
  }
  add_statistics(json, result.statistics, seconds);
  return json.to_string() + '\n';
}

std::string cost_line(const MatchingOptions& asked, const MatchingResult& result) {
  if (const auto reason = infeasibility(asked, result.status)) {
    return report_line("Infeasible", *reason);
  }
  return report_line(
      asked.fractional ? "Fractional cost" : "Matching cost",
      result.cost ? format_cost(*result.cost) : unfinished("unknown", result.status));
}

std::string edge_table(const Instance& instance, const std::vector<MatchedEdge>& edges) {
  if (edges.empty()) return "";
  std::string table = "\n";
  const auto add_row = [&](const auto&... cells) {
    table += fmt::format("{:>8} {:>8} {:>8} {:>12}\n", cells...);
  };
  add_row("City", "City", "Amount", "Unit cost");
  for (const auto& [u, v, amount] : edges) {
    add_row(index_of(u) + 1, index_of(v) + 1, format_cost(amount),
            format_cost(cost_of(instance, u, v)));
  }
  return table;
}

std::string cut_short_report(const Options& options, const RunState& state) {
  if (!options.common.json) {
    return instance_line(state.instance) +
           cost_line({.fractional = options.fractional}, {.status = state.status}) +
           time_line(state.seconds);
  }
  JsonObject json = start_json(state.status, state.instance);
  json.set_flag("fractional", options.fractional);
  json.set_null("cost");
  json.set_null("edges");
  add_unknown_statistics(json, state.seconds);
  return json.to_string() + '\n';
}

ExitStatus run_matching(const Options& options, const Console& console) {
  check_usage(options);
  Supervisor supervisor(options.common, console,
                        [&](const RunState& state) { return cut_short_report(options, state); });
  const Instance& instance = supervisor.load();
  if (instance.directed) {
    throw InputError(input_name(options.common.file),
                     "the instance is directed, but a matching needs undirected edges");
  }
  const MatchingOptions asked{.degrees = load_degrees(options, instance.city_count),
                              .fractional = options.fractional,
                              .capacity = options.capacity,
                              .pivot_rule = options.common.pivot_rule,
                              .threads = options.common.threads,
                              .deadline = {supervisor.end_time(), supervisor.cancel()}};
  const MatchingResult result = solve_matching(instance, asked);
  const RunSeconds seconds = supervisor.seconds();
  return supervisor.finish(options.common.json
                               ? as_json(instance, asked, result, seconds)
                               : instance_line(&instance) + cost_line(asked, result) +
                                     statistics_lines(result.statistics, seconds) +
                                     edge_table(instance, result.edges),
                           result.status);
}

}  // namespace

Command matching_command() {
  const auto options = std::make_shared<Options>();
  const std::vector<Argument> own = {
      {"--degree", "Every city is an end of N edges, which may repeat (default 1)",
       Integer{.target = &options->degree, .least = 0, .most = most_total_degree}},
      {"--degrees", "A file with the degree of each city, in the order of FILE",
       Text{&options->degrees_file, "IN"}},
      {"--fractional", "Allow halves of edges: no odd-set cuts", Flag{&options->fractional}},
      {"--capacity", "With --fractional, use no edge more than N times (default: no limit)",
       Integer{.target = &options->capacity, .least = 1, .most = most_total_degree}}};
  return {.name = "matching",
          .summary = "Compute a cheapest perfect b-matching",
          .examples = {"subtour matching points.csv",
                       "subtour matching pcb442.tsp --degree 2 --fractional --capacity 1 --json"},
          .arguments = with_solver_arguments(options->common, own),
          .action = [options](const Console& console) { return run_matching(*options, console); }};
}

}  // namespace subtour::cli
