#include "cli/set_input.h"

#include <subtour/text.h>

#include "cli/report.h"

namespace subtour::cli {

std::vector<Argument> with_graph_arguments(GraphOptions& options, std::vector<Argument> own) {
  own.push_back({"--weights", "A table of names and whole weights; a new name is a lone vertex",
                 Text{&options.weights, "IN"}});
  own.push_back({"--complement", "Take the pairs that are not listed as the edges: find a clique",
                 Flag{&options.complement}});
  return own;
}

std::vector<Argument> with_map_arguments(MapOptions& options, std::vector<Argument> own) {
  const auto set_size = [&options](const std::string& words) {
    const std::size_t space = words.find(' ');
    const std::optional<double> width = api::parse_number(words.substr(0, space));
    const std::optional<double> height = api::parse_number(words.substr(space + 1));
    options.size = {width.value_or(0.0), height.value_or(0.0)};
    return options.size->first > 0.0 && options.size->second > 0.0;
  };
  const auto set_zoom = [&options](const std::string& word) {
    options.zoom = api::parse_number(word);
    return options.zoom.has_value();
  };
  const std::vector<std::pair<std::string, int>> counts = {{"2", 2}, {"4", 4}, {"8", 8}};
  own.push_back({"--positions", "2: above the point; 4 (default): at any corner; 8: also at a side",
                 choice_of(&options.positions, counts)});
  own.push_back({"--size", "Of a label whose row has none (default: 6 for each letter, by 10)",
                 Parsed{"W H", "a width and a height above 0", set_size, /*word_count=*/2}});
  own.push_back({"--zoom", "Turn degrees into the pixels of a web map at this zoom, from 0 to 30",
                 Parsed{"Z", "a number", set_zoom}});
  own.push_back({"--touch", "Labels may share a side or a corner", Flag{&options.touch}});
  return own;
}

Choice graph_formats(GraphOptions& options) {
  const std::vector<std::pair<std::string, api::GraphFormat>> formats = {
      {"dimacs", api::GraphFormat::dimacs},
      {"pace", api::GraphFormat::dimacs},
      {"metis", api::GraphFormat::metis}};
  return choice_of(&options.format, formats);
}

api::LoadedGraph load_graph(const CommonOptions& common, const GraphOptions& options) {
  api::GraphReadOptions reading{.format = options.format};
  if (common.format == api::Format::edges) reading.format = api::GraphFormat::edges;
  if (common.columns) reading.columns = api::parse_columns(*common.columns);
  std::optional<api::Input> weights;
  if (options.weights) weights = open_second_input(common, "--weights", *options.weights);
  api::LoadedGraph loaded =
      api::read_graph(api::Input::open(common.file), reading, std::move(weights));
  loaded.graph.complement = options.complement;
  return loaded;
}

api::LoadedMap load_map(const CommonOptions& common, const MapOptions& options) {
  api::LoadedMap loaded = api::read_map(api::Input::open(common.file),
                                        {reading_of(common), options.size, options.zoom});
  loaded.map.positions = options.positions.value_or(loaded.map.positions);
  loaded.map.touch = options.touch;
  return loaded;
}

std::string input_lines(const api::LoadedGraph& loaded) {
  const api::Graph& graph = loaded.graph;
  return report_line("Graph", loaded.name + ": " +
                                  counted(graph.vertex_count, "vertex", "vertices") +
                                  (graph.weights.empty() ? "" : ", with weights") +
                                  (graph.complement ? ", complemented" : "")) +
         report_line("Read", loaded.reading);
}

std::string input_lines(const api::LoadedMap& loaded) {
  const api::Map& map = loaded.map;
  return report_line("Map", loaded.name + ": " +
                                counted(std::ssize(map.points), "point", "points") + ", " +
                                std::to_string(map.positions) + " positions" +
                                (map.touch ? ", labels may touch" : "")) +
         (loaded.reading.empty() ? "" : report_line("Read", loaded.reading));
}

}  // namespace subtour::cli
