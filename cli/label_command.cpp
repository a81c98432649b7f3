// subtour label POINTS: as many labels on a map as fit, or the most important.
#include <subtour/label.h>
#include <subtour/text.h>

#include <memory>

#include "cli/command.h"
#include "cli/report.h"
#include "cli/set_input.h"
#include "cli/set_run.h"

namespace subtour::cli {
namespace {

struct Options {
  AnswerOptions run;
  MapOptions map;
  std::optional<std::string> svg;
};

std::string labelling_json(const api::LoadedMap& loaded, const api::Labelling& labelling,
                           const RunSeconds& seconds) {
  JsonObject json = start_set_json(loaded.name, labelling);
  json.set_count("points", std::ssize(loaded.map.points));
  json.set_list("labels");
  for (const auto& [point, position] : labelling.labels)
    json.append_pair("labels", point + 1, api::name_of(position));
  return finish_set_json(std::move(json), labelling, seconds);
}

std::string labelling_lines(const api::LoadedMap& loaded, const api::Labelling& labelling,
                            const RunSeconds& seconds, bool lists_labels) {
  std::string lines =
      input_lines(loaded) +
      report_line("Labelled", counted(std::ssize(labelling.labels), "point", "points")) +
      outcome_lines(labelling, seconds);
  if (!lists_labels) return lines;
  for (const auto& [point, position] : labelling.labels) {
    std::string word = api::name_of(position);
    word.resize(4, ' ');
    lines += '\n' + word + api::printable(loaded.map.names[point]);
  }
  return lines + '\n';
}

ExitStatus run_label(const Options& options, const Console& console) {
  const auto& [common, gap, output] = options.run;
  check_output_name(options.run);
  Session session(common, console, set_last_resort(common.json, {"points", "labels"}));
  for (const std::optional<std::string>& path : {output, options.svg}) {
    if (path) session.add_output(*path, {common.file});
  }
  api::LoadedMap loaded;
  session.read([&] { return (loaded = load_map(options.run.common, options.map)).warnings; });
  const api::Map& map = loaded.map;
  // A point stands for the conflicts that it may bring.
  const api::Labelling labelling =
      api::solve_labels(map, set_options(options.run, session, 100 * map.points.size()));
  if (output) session.write(*output, api::labels_csv(map, labelling.labels));
  if (options.svg) session.write(*options.svg, api::labels_svg(map, labelling.labels));
  const RunSeconds seconds = session.state(labelling.status).seconds;
  return session.finish(common.json
                            ? labelling_json(loaded, labelling, seconds)
                            : labelling_lines(loaded, labelling, seconds, !output && !options.svg),
                        labelling.status);
}

}  // namespace

Command label_command() {
  const auto options = std::make_shared<Options>();
  CommonOptions& common = options->run.common;
  const std::vector<Argument> own = with_map_arguments(
      options->map, {{"--output", "Write the labels as CSV", Text{&options->run.output, "OUT"}},
                     {"--svg", "Draw the map with its names", Text{&options->svg, "OUT"}},
                     {"--columns",
                      "Such as weight=people: a heading or a number for x, y, lat, lon, name, "
                      "width, height or weight",
                      Text{&common.columns, "ROLE=COLUMN,..."}}});
  return {
      .name = "label",
      .summary = "Place as many labels on a map as fit, and prove it",
      .examples = {"subtour label towns.csv --zoom 8 --svg towns.svg",
                   "subtour label points.csv --size 30 7 --positions 8 --output labels.csv",
                   "subtour label world.geojson --zoom 5 --columns weight=people --time-limit 60"},
      .arguments = with_answer_arguments(
          options->run,
          {"POINTS", "A table (text, xlsx, JSON), GeoJSON, GPX, KML or TSPLIB; - is standard input",
           Text{&common.file}},
          own, {"--directed", "--undirected", "--missing"}),
      .action = [options](const Console& console) { return run_label(*options, console); }};
}

}  // namespace subtour::cli
