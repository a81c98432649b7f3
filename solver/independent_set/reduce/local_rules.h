// Reductions that look at one vertex v and the edges among its neighbours N(v).
//
//   heavy        v outweighs N(v): take it.
//   simplicial   N(v) is a clique: remove v, and take its weight off each neighbour.
//   dominated    v outweighs a neighbour u and those of N(v) that u does not touch: drop u.
//   funnel       N(v) less u is a clique, none of it heavier than v. Some heaviest set has u or v,
//                so remove v, and join the neighbours that only u has to those that only v has.
//   twin         another vertex has the same neighbours: merge the two.
//   fold         N(v) is independent, and outweighs v only as a whole: contract it into v.
//
// With two neighbours, a funnel is the usual folding.
#pragma once

#include <cstdint>
#include <vector>

#include "solver/independent_set/reduce/shrinking_graph.h"
#include "solver/independent_set/reduce/trace.h"

namespace subtour::mis {

class LocalRules {
 public:
  // Both must outlive it.
  LocalRules(ShrinkingGraph& graph, Trace& trace)
      : graph_(graph), trace_(trace), around_(graph.size()), beside_(graph.size()) {}

  // The first of them that fits, if any.
  void apply_at(VertexId v);
  // Requires that some heaviest set has it.
  void take(VertexId v, Rule rule);

 private:
  // What a neighbour of v has in common with it.
  struct Overlap {
    std::int32_t count = 0;
    std::int64_t weight = 0;
  };

  [[nodiscard]] bool measure_overlaps();
  [[nodiscard]] bool transfer_if_simplicial(VertexId v);
  [[nodiscard]] bool drop_dominated(VertexId v, std::int64_t around_weight);
  [[nodiscard]] bool fold_funnel(VertexId v);
  [[nodiscard]] bool fold_funnel(VertexId v, VertexId u);
  [[nodiscard]] bool merge_twin(VertexId v);
  void fold_if_independent(VertexId v, std::int64_t around_weight);

  ShrinkingGraph& graph_;
  Trace& trace_;
  Vertices neighbours_;            // Of v. The last has the largest degree.
  std::vector<Overlap> overlaps_;  // For each of them.
  ScratchSet around_;              // The same vertices.
  ScratchSet beside_;
};

}  // namespace subtour::mis
