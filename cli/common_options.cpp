#include "cli/common_options.h"

#include <subtour/names.h>
#include <subtour/roads.h>
#include <subtour/text.h>

#include <charconv>
#include <ostream>
#include <utility>

#include "cli/failure.h"

namespace subtour::cli {
namespace {

std::vector<Argument> reading_arguments(CommonOptions& options) {
  const auto set_metric = [&options](const std::string& word) {
    options.metric = api::metric_named(word);
    return options.metric.has_value();
  };
  const std::string metrics =
      "euclidean, manhattan, maximum, haversine or a TSPLIB name such as EUC_2D";
  return {
      {"--format", "tsplib, points, matrix or edges (default: the content decides)",
       choice_of(&options.format, api::format_names())},
      {"--metric", metrics, Parsed{"NAME", metrics, set_metric}},
      {"--directed", "A listed edge goes one way only", Flag{&options.directed}},
      {"--undirected", "A listed edge goes both ways", Flag{&options.undirected}},
      {"--columns",
       "Such as x=east,y=3: a heading or a number for x, y, z, lat, lon, name, from, to or cost",
       Text{&options.columns, "ROLE=COLUMN,..."}},
      {"--missing", "This cost marks an edge that may not be used",
       Text{&options.missing, "VALUE"}},
      {"--sheet", "The sheet of a workbook (default: the first)", Text{&options.sheet, "NAME"}}};
}

Argument time_limit_argument(std::optional<double>& limit) {
  const auto set = [&limit](const std::string& word) {
    limit = api::parse_number(word);
    return limit && is_accepted(api::Options{.time_limit = limit});
  };
  return {"--time-limit", "Stop this long after the start, with the best result so far",
          Parsed{"SECONDS", "a number of seconds, 0 or more", set}};
}

}  // namespace

std::vector<Argument> with_common_arguments(CommonOptions& options,
                                            const std::vector<Argument>& own) {
  std::vector<Argument> arguments = {{"FILE",
                                      "TSPLIB, a table (text, xlsx, JSON), GeoJSON, GPX or KML; "
                                      "may be gzipped; - is standard input",
                                      Text{&options.file}}};
  arguments.insert(arguments.end(), own.begin(), own.end());
  for (Argument& argument : reading_arguments(options)) arguments.push_back(std::move(argument));
  arguments.push_back({"--json", "Print the result as one JSON object", Flag{&options.json}});
  arguments.push_back({"--quiet", "Print no warnings and no progress", Flag{&options.quiet}});
  return arguments;
}

std::vector<Argument> with_solver_arguments(CommonOptions& options, std::vector<Argument> own,
                                            std::string seed_help) {
  constexpr int most_threads = 4096;
  own.push_back({"--pivot-rule", "fast (default), or lexicographic for Boyd's rules throughout",
                 choice_of(&options.pivot_rule, api::pivot_rule_names())});
  own.push_back({"--threads", "Use at most N threads (default: all cores)",
                 Integer{.target = &options.threads, .least = 1, .most = most_threads}});
  own.push_back(time_limit_argument(options.time_limit));
  own.push_back(seed_argument(options.seed, std::move(seed_help)));
  return with_common_arguments(options, own);
}

std::vector<Argument> with_road_arguments(CommonOptions& options, std::vector<Argument> own) {
  own.push_back({"--revisit",
                 "Cities may be passed again: a cost is the shortest way through the edges",
                 Flag{&options.revisit}});
  own.push_back({"--visit", "Only these cities, one a line, must be visited; implies --revisit",
                 Text{&options.visit, "IN"}});
  return own;
}

Argument seed_argument(std::uint64_t& seed, std::string help) {
  const auto set = [&seed](const std::string& word) {
    const char* const end = word.data() + word.size();
    const auto [stop, error] = std::from_chars(word.data(), end, seed);
    return error == std::errc{} && stop == end;
  };
  return {"--seed", std::move(help), Parsed{"N", "a whole number from 0 to 2^64 - 1", set}};
}

Argument gap_argument(double& gap, const std::string& answer) {
  const auto set = [&gap](const std::string& word) {
    const std::optional<double> number = api::parse_number(word);
    gap = number.value_or(0.0);
    return number && is_accepted(api::TourOptions{.gap = gap});
  };
  return {"--gap", "Stop once the " + answer + " is proved this close to optimal: 0.01 is 1%",
          Parsed{"FRACTION", "a fraction from 0 to 1, such as 0.01 for 1%", set}};
}

api::ReadOptions reading_of(const CommonOptions& options) {
  if (options.directed && options.undirected) {
    throw UsageError("give either --directed or --undirected, not both");
  }
  api::ReadOptions reading{.format = options.format,
                           .metric = options.metric,
                           .missing = options.missing,
                           .sheet = options.sheet,
                           .are_roads = options.revisit || options.visit};
  if (options.columns) reading.columns = api::parse_columns(*options.columns);
  if (options.directed) reading.direction = api::Direction::directed;
  if (options.undirected) reading.direction = api::Direction::undirected;
  return reading;
}

api::LoadedProblem load_problem(const CommonOptions& options) {
  const api::ReadOptions reading = reading_of(options);
  std::optional<api::Input> visit;
  if (options.visit) visit = open_second_input(options, "--visit", *options.visit);
  api::LoadedProblem loaded = api::read_problem(options.file, reading);
  if (!reading.are_roads) return loaded;
  // Like reading, this takes no limits: the watchdog ends a run that overstays them.
  api::RoadOptions roads{.threads = options.threads};
  if (visit) roads.stops = api::read_stops(loaded.problem, std::move(*visit));
  const api::Stops stops = api::stops_on(loaded.problem, roads);
  if (!stops.warning.empty()) loaded.warnings.push_back(loaded.file + ": " + stops.warning);
  loaded.problem = *stops.problem;
  return loaded;
}

void check_second_input(const CommonOptions& options, const std::string& name,
                        const std::string& path) {
  if (path.empty()) throw UsageError(name + " needs the name of a file");
  if (path == "-" && options.file == "-") {
    throw UsageError("FILE and " + name + " cannot both be standard input");
  }
  if (path == "-" && options.visit == "-" && name != "--visit") {
    throw UsageError("--visit and " + name + " cannot both be standard input");
  }
}

api::Input open_second_input(const CommonOptions& options, const std::string& name,
                             const std::string& path) {
  check_second_input(options, name, path);
  return api::Input::open(path);
}

void print_warning(const CommonOptions& options, const Console& console,
                   const std::string& warning) {
  if (!options.quiet) console.err << "subtour: warning: " << api::printable(warning) << '\n';
}

}  // namespace subtour::cli
