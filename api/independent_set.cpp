#include <subtour/independent_set.h>

#include <utility>

#include "api/access.h"
#include "api/input_data.h"
#include "api/refusal.h"
#include "api/set_solving.h"
#include "io/answer_file.h"
#include "io/graph/named_tables.h"
#include "io/graph/read_graph.h"
#include "io/limits.h"
#include "io/read_instance.h"

namespace subtour::api {
namespace {

void check_graph(const Graph& graph) {
  const int count = graph.vertex_count;
  if (count < 0 || count > input_limit::cities)
    reject("a graph has from 0 to {} vertices, not {}", input_limit::cities, count);
  if (!graph.weights.empty() && std::ssize(graph.weights) != count)
    reject("there are {} vertices, but {} weights", count, graph.weights.size());
  if (!graph.names.empty() && std::ssize(graph.names) != count)
    reject("there are {} vertices, but {} names", count, graph.names.size());
  if (std::ssize(graph.edges) > input_limit::listed_edges)
    reject("the limit is {} edges", input_limit::listed_edges);
  for (const auto& [u, v] : graph.edges) {
    if (u < 0 || v < 0 || u >= count || v >= count)
      reject("the edge ({}, {}) has an end that is not from 0 to {}", u, v, count - 1);
  }
  std::int64_t total = 0;
  for (const std::int64_t weight : graph.weights) add_to_total(weight, total);
}

// The graph that is solved, and which vertices it has.
std::pair<WeightedGraph, Vertices> internal_graph(const Graph& graph) {
  VertexWeights weights(graph.vertex_count, 1);
  std::ranges::copy(graph.weights, weights.begin());
  VertexMarks is_allowed(graph.vertex_count, 1);
  std::vector<VertexPair> edges;
  edges.reserve(graph.edges.size());
  for (const auto& [u, v] : graph.edges) {
    edges.emplace_back(VertexId{u}, VertexId{v});
    if (u == v && !graph.complement) is_allowed[VertexId{v}] = 0;
  }
  WeightedGraph listed(std::move(weights), edges);
  Vertices allowed = members_of(is_allowed);
  if (count_of(allowed) < listed.size()) listed = listed.induced(allowed);
  if (!graph.complement) return {std::move(listed), std::move(allowed)};
  const std::int64_t missing =
      std::int64_t{listed.size()} * (listed.size() - 1) / 2 - listed.edge_count();
  if (missing > input_limit::implied_edges)
    reject("the complement has {} edges, and the limit is {}", missing, input_limit::implied_edges);
  return {listed.complement(), std::move(allowed)};
}

PackingVerdict judge_set(const Graph& graph, const std::vector<int>& vertices) {
  return verify_vertex_set(graph.vertex_count, graph.edges, graph.weights, vertices,
                           graph.complement);
}

}  // namespace

LoadedGraph read_graph(Input input, const GraphReadOptions& options, std::optional<Input> weights) {
  return with_public_errors([&] {
    Tokenizer text(source_of(std::move(input)));
    std::optional<subtour::GraphFormat> format;
    if (options.format) format = static_cast<subtour::GraphFormat>(*options.format);
    ListedGraph listed = subtour::read_graph(text, format, options.columns);
    if (weights) {
      Tokenizer table(source_of(std::move(*weights)));
      read_weight_table(table, listed);
    }
    return LoadedGraph{{listed.vertex_count, std::move(listed.edges), std::move(listed.weights),
                        std::move(listed.names)},
                       name_from_path(text.file()),
                       std::move(listed.warnings),
                       std::move(listed.reading)};
  });
}

IndependentSet solve_independent_set(const Graph& graph, const SetOptions& options) {
  check_options(options);
  check_graph(graph);
  const mis::Options asked = internal_options(options);
  const auto [solved, originals] = internal_graph(graph);
  const mis::Result result = mis::solve(solved, asked);
  std::vector<int> vertices;
  for (const VertexId v : result.vertices) vertices.push_back(index_of(originals[index_of(v)]));
  return {checked_outcome(result, judge_set(graph, vertices)), vertices};
}

std::string independent_set_csv(const Graph& graph, const std::vector<int>& vertices) {
  const SetVerdict verdict = verify_independent_set(graph, vertices);
  if (!verdict.valid) reject("not an independent set: {}", verdict.reason);
  return vertices_csv(vertices, graph.names, graph.weights);
}

SetVerdict verify_independent_set(const Graph& graph, const std::vector<int>& vertices) {
  check_graph(graph);
  return public_verdict([&] { return judge_set(graph, vertices); });
}

SetVerdict verify_independent_set(const Graph& graph, Input answer) {
  check_graph(graph);
  return public_verdict([&] {
    Tokenizer text(source_of(std::move(answer)));
    return judge_set(graph, read_vertices(text, graph.vertex_count));
  });
}

AnswerKind kind_of_answer(Input& answer) {
  const auto& data = Access::data_of(answer);
  if (!data) reject("the input has been read already");
  return static_cast<AnswerKind>(subtour::kind_of_answer(data->source));
}

}  // namespace subtour::api
