// subtour tour FILE: a shortest tour, or at a limit the best one found.
#include <memory>
#include <utility>

#include "cli/file_options.h"
#include "cli/shape_options.h"
#include "cli/tour_report.h"
#include "io/text.h"
#include "io/write/svg.h"
#include "io/write/tour_text.h"

namespace subtour::cli {
namespace {

// A picture of more takes longer than a run that is cut short may.
constexpr std::int32_t most_cities_drawn_at_last_resort = 200'000;

struct Options {
  CommonOptions common;
  ShapeOptions shape;
  TourMethod method = TourMethod::dual;
  double gap = 0.0;
  std::optional<std::string> tour;
  std::optional<std::string> output;
  std::optional<std::string> svg;
};

struct TourFile {
  Output output;
  TourContent content;
};

// Plans the files to the end, now that the instance is known.
std::vector<TourFile> tour_files(const std::optional<Output>& listing,
                                 const std::optional<Output>& picture, const Instance& instance,
                                 const TourShape& shape, Supervisor& supervisor) {
  std::vector<TourFile> files;
  if (listing) {
    const auto list = [&instance, shape, is_csv = names_csv(listing->path)](const UserTour& tour) {
      return is_csv ? tour_csv(instance, shape, tour.cities)
                    : tsplib_tour_text(instance, shape, tour.cities, tour.length);
    };
    files.push_back({*listing, list});
    supervisor.write_at_last_resort(*listing, list);
  }
  if (picture) {
    const auto draw = [&instance, shape](const UserTour& tour) {
      const std::string kind = shape.open ? "path" : "tour";
      return tour_svg(instance, shape, tour.cities,
                      kind + " of length " + format_cost(tour.length));
    };
    files.push_back({*picture, draw});
    if (instance.city_count <= most_cities_drawn_at_last_resort) {
      supervisor.write_at_last_resort(*picture, draw);
    }
  }
  return files;
}

void write_files(const std::vector<TourFile>& files, const TourResult& result,
                 Supervisor& supervisor) {
  for (const auto& [output, content] : files) {
    if (result.tour) {
      supervisor.write(output, content(*result.tour));
    } else {
      supervisor.warn(
          output.path + " was not written, as " +
          (result.status == Status::infeasible ? "there is no tour" : "no tour was found in time"));
    }
  }
}

TourOptions solver_options(const Options& options, const TourShape& shape, Supervisor& supervisor) {
  return {.shape = shape,
          .method = options.method,
          .gap = options.gap,
          .seed = options.common.seed,
          .pivot_rule = options.common.pivot_rule,
          .threads = options.common.threads,
          .end_time = supervisor.end_time(),
          .cancel = supervisor.cancel(),
          .progress = [&](const Progress& progress) { supervisor.note(progress); },
          .better_tour = [&](const UserTour& tour) { supervisor.note(tour); },
          .track_bound = supervisor.shows_progress()};
}

ExitStatus run_tour(const Options& options, const Console& console) {
  TourReport report{.json = options.common.json, .method = options.method};
  Supervisor supervisor(options.common, console, report);
  std::vector<std::string> inputs = {options.common.file};
  if (options.tour) inputs.push_back(*options.tour);
  const std::optional<Output> listing = supervisor.plan_output(options.output, inputs);
  const std::optional<Output> picture = supervisor.plan_output(options.svg, inputs);
  std::unique_ptr<ByteSource> start;
  if (options.tour) start = open_second_input(options.common, "--tour", *options.tour);

  const Instance& instance = supervisor.load();
  if (options.svg) require_coordinates(options.common, instance);
  const TourShape shape =
      shape_of(options.shape, instance, [&](const std::string& text) { supervisor.warn(text); });
  report.shape = shape;
  supervisor.set_last_resort(report);
  const std::vector<TourFile> files = tour_files(listing, picture, instance, shape, supervisor);
  TourOptions asked = solver_options(options, shape, supervisor);
  if (options.tour) {
    UserTour given = read_valid_tour(*options.tour, std::move(start), instance, shape);
    asked.start = given.cities;
    supervisor.note(std::move(given));
  }

  const TourResult result = solve_tour(instance, asked);
  write_files(files, result, supervisor);
  return supervisor.finish(report.of_result(instance, result, supervisor.seconds()), result.status);
}

Argument gap_argument(double& gap) {
  const auto set = [&gap](const std::string& word) {
    gap = parse_number(word).value_or(-1.0);
    return gap >= 0.0 && gap <= 1.0;
  };
  return {"--gap", "Stop once the tour is proved this close to optimal: 0.01 is 1%",
          Parsed{"FRACTION", "a fraction from 0 to 1, such as 0.01 for 1%", set}};
}

}  // namespace

Command tour_command() {
  const auto options = std::make_shared<Options>();
  const std::vector<Argument> own = {
      method_argument(options->method),
      gap_argument(options->gap),
      {"--tour", "Start from this tour; the result is never longer", Text{&options->tour, "IN"}},
      {"--output", "Write the tour: as CSV if the name ends in .csv, else for TSPLIB",
       Text{&options->output, "OUT"}},
      {"--svg", "Draw the tour; needs coordinates", Text{&options->svg, "OUT"}}};
  return {
      .name = "tour",
      .summary = "Find a shortest tour, and prove it",
      .examples = {"subtour tour stops.csv --output route.csv --svg route.svg",
                   "subtour tour stops.csv --from Depot",
                   "subtour tour pcb442.tsp --output pcb442.tour",
                   "subtour tour huge.tsp.gz --gap 0.01 --time-limit 60 --json"},
      .arguments = with_solver_arguments(options->common, with_shape_arguments(options->shape, own),
                                         "Chooses the random numbers (default: 1)"),
      .action = [options](const Console& console) { return run_tour(*options, console); }};
}

}  // namespace subtour::cli
