// Heaviest independent sets: vertices of a graph, no two of which are joined by an edge.
#pragma once

#include <subtour/read.h>
#include <subtour/run.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace subtour::api {

struct Graph {
  int vertex_count = 0;
  // Either way round, and they may repeat. A vertex with a loop is never chosen.
  std::vector<std::pair<int, int>> edges{};
  // One for each vertex, or none if all are 1. None is negative, and they add up to at most 10^15.
  std::vector<std::int64_t> weights{};
  std::vector<std::string> names{};  // One for each vertex, or none.
  // Then the edges are the pairs that are not listed, and loops do not count. So the answer is a
  // heaviest clique of those listed.
  bool complement = false;
};

enum class GraphFormat { dimacs, metis, edges };  // PACE counts as DIMACS.

struct GraphReadOptions {
  std::optional<GraphFormat> format{};  // If it is not set, the content decides.
  std::vector<std::pair<std::string, std::string>> columns{};  // For the roles "from" and "to".
};

struct LoadedGraph {
  Graph graph;
  std::string name;                   // That of the file, without its ending.
  std::vector<std::string> warnings;  // Each starts with the file.
  std::string reading;                // What was read, such as "METIS".
};

// `weights` is a table of names, or else numbers from 1, and their weights. It may add vertices.
[[nodiscard]] LoadedGraph read_graph(Input input, const GraphReadOptions& options = {},
                                     std::optional<Input> weights = std::nullopt);

struct SetProgress {
  std::int64_t weight = 0;       // At least this has been reached.
  std::int64_t upper_bound = 0;  // Valid.
  std::int64_t nodes = 0;
};

// What is not explained here is as in the `TourOptions` of tour.h.
struct SetOptions {
  double gap = 0.0;  // Stop once the bound is within this share of the weight, from 0 to 1.
  std::uint64_t seed = 1;
  int threads = 0;
  std::optional<double> time_limit{};
  const std::atomic<bool>* cancel = nullptr;
  std::function<void(const SetProgress&)> progress{};  // Every few seconds at least.
};

// What the solves for sets and for labels report. However one ends, it has an answer and a bound.
struct SetOutcome {
  Status status = Status::optimal;  // Never infeasible.
  std::int64_t weight = 0;
  std::int64_t upper_bound = 0;
  std::string reason{};  // If it has given up the proof: why, for people.
  Statistics statistics{};
};

struct IndependentSet : SetOutcome {
  std::vector<int> vertices{};  // Ascending. No other vertex could be added.
};

void check_options(const SetOptions& options);

[[nodiscard]] IndependentSet solve_independent_set(const Graph& graph,
                                                   const SetOptions& options = {});

// A table with the columns `vertex`, from 1, `name` and `weight`.
[[nodiscard]] std::string independent_set_csv(const Graph& graph, const std::vector<int>& vertices);

// Whether an answer keeps the rules. That it is the best is not checked.
struct SetVerdict {
  bool valid = false;
  std::int64_t weight = 0;
  std::string reason{};  // If not valid.
};

[[nodiscard]] SetVerdict verify_independent_set(const Graph& graph,
                                                const std::vector<int>& vertices);
// Of a table with the column `vertex`. One that is damaged is rejected like a false one.
[[nodiscard]] SetVerdict verify_independent_set(const Graph& graph, Input answer);

enum class AnswerKind { other, independent_set, labels, plan };

// By the first line of the input, which can still be read from its start.
[[nodiscard]] AnswerKind kind_of_answer(Input& answer);

}  // namespace subtour::api
