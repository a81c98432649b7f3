// A depth-first search for a heaviest independent set of a graph in bitsets.
//
// Invariant: each set that outweighs the best is the chosen vertices of a job on the stack, with
// some of its candidates.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "solver/independent_set/bitset/clique_cover.h"

namespace subtour::mis {

inline constexpr std::int64_t usual_steps_per_vertex = 30;  // Of the clique cover at a node.

template <int words>
struct DepthFirst {
  using Set = BitSet<words>;

  struct Job {
    Set chosen{};
    Set candidates{};  // None touches a chosen vertex.
    std::int64_t weight = 0;
  };

  std::vector<Job> stack{};
  std::int64_t best = 0;
  std::optional<Set> found{};  // With that weight, if this search has raised it.
  std::int64_t nodes = 0;
  std::int64_t spent = 0;  // In nodes of the usual cost.

  // Until the stack is empty, or it has spent the limit.
  void run(const BitGraph<words>& graph, std::int64_t limit,
           std::int64_t usual_steps = usual_steps_per_vertex * Set::capacity) {
    CliqueCover<words> cover(graph);
    for (; !stack.empty() && spent < limit;
         spent = std::max(++nodes, cover.steps() / usual_steps)) {
      const Job job = stack.back();
      stack.pop_back();
      if (job.weight > best) {
        best = job.weight;
        found = job.chosen;
      }
      // A child may use the branching vertices before its own. The first child is taken first.
      const Set branching = cover.branching_vertices(job.candidates, best - job.weight);
      Set allowed = job.candidates - branching;
      const auto first_child = std::ssize(stack);
      branching.for_each([&](int v) {
        stack.push_back({job.chosen, allowed - graph.neighbours[v], job.weight + graph.weights[v]});
        stack.back().chosen.add(v);
        allowed.add(v);
      });
      std::reverse(stack.begin() + first_child, stack.end());
    }
  }
};

}  // namespace subtour::mis
