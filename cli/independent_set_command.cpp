// subtour independent-set GRAPH: the heaviest vertices of which no two are joined.
#include <subtour/independent_set.h>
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
  GraphOptions graph;
};

std::string set_json(const api::LoadedGraph& loaded, const api::IndependentSet& set,
                     const RunSeconds& seconds) {
  JsonObject json = start_set_json(loaded.name, set);
  std::vector<std::int32_t> numbers;
  std::vector<std::string_view> names;
  for (const int v : set.vertices) {
    numbers.push_back(v + 1);
    if (!loaded.graph.names.empty()) names.emplace_back(loaded.graph.names[v]);
  }
  json.set_counts("vertices", numbers);
  if (loaded.graph.names.empty()) {
    json.set_null("names");
  } else {
    json.set_texts("names", names);
  }
  return finish_set_json(std::move(json), set, seconds);
}

std::string set_lines(const api::LoadedGraph& loaded, const api::IndependentSet& set,
                      const RunSeconds& seconds, bool lists_vertices) {
  std::string lines =
      input_lines(loaded) +
      report_line("Chosen", counted(std::ssize(set.vertices), "vertex", "vertices")) +
      outcome_lines(set, seconds);
  if (!lists_vertices || set.vertices.empty()) return lines;
  const std::vector<std::string>& names = loaded.graph.names;
  for (const int v : set.vertices)
    lines += '\n' + (names.empty() ? std::to_string(v + 1) : api::printable(names[v]));
  return lines + '\n';
}

ExitStatus run_independent_set(const Options& options, const Console& console) {
  const auto& [common, gap, output] = options.run;
  check_output_name(options.run);
  Session session(common, console, set_last_resort(common.json, {"vertices", "names"}));
  if (output)
    session.add_output(*output, {common.file, options.graph.weights.value_or(common.file)});
  api::LoadedGraph loaded;
  session.read([&] { return (loaded = load_graph(options.run.common, options.graph)).warnings; });
  const api::Graph& graph = loaded.graph;
  const std::size_t count = graph.vertex_count;
  const std::size_t size = count + (graph.complement ? count * count / 2 : graph.edges.size());
  const api::IndependentSet set =
      api::solve_independent_set(graph, set_options(options.run, session, size));
  if (output) session.write(*output, api::independent_set_csv(graph, set.vertices));
  const RunSeconds seconds = session.state(set.status).seconds;
  return session.finish(
      common.json ? set_json(loaded, set, seconds) : set_lines(loaded, set, seconds, !output),
      set.status);
}

}  // namespace

Command independent_set_command() {
  const auto options = std::make_shared<Options>();
  CommonOptions& common = options->run.common;
  const std::vector<std::pair<std::string, api::Format>> edges = {{"edges", api::Format::edges}};
  const std::vector<Argument> own = with_graph_arguments(
      options->graph,
      {{"--output", "Write the vertices as CSV", Text{&options->run.output, "OUT"}},
       {"--format", "dimacs, pace, metis or edges (default: the content decides)",
        either(graph_formats(options->graph), choice_of(&common.format, edges))},
       {"--columns", "Such as from=a,to=3: a heading or a number for each end of the edges",
        Text{&common.columns, "ROLE=COLUMN,..."}}});
  return {
      .name = "independent-set",
      .summary = "Find a heaviest independent set of a graph, and prove it",
      .examples = {"subtour independent-set graph.dimacs",
                   "subtour independent-set clashes.csv --weights values.csv --output chosen.csv",
                   "subtour independent-set brock200_2.clq --complement --time-limit 60"},
      .arguments = with_answer_arguments(
          options->run,
          {"GRAPH", "DIMACS, PACE, METIS or a table of edges; may be gzipped; - is standard input",
           Text{&common.file}},
          own, {"--metric", "--directed", "--undirected", "--missing", "--sheet"}),
      .action = [options](const Console& console) {
        return run_independent_set(*options, console);
      }};
}

}  // namespace subtour::cli
