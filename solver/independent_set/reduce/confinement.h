// Unconfined vertices (Xiao and Nagamochi), which some heaviest independent set lacks.
//
// Suppose that every heaviest set has the vertices S, at first v alone. A *child* is a vertex
// beside S that weighs at least as much as its neighbours in S. It could take their place, so each
// heaviest set has one of its *satellites*: its neighbours that do not touch S. If it outweighs
// those as well, the supposition was false. A lone satellite joins S.
//
// Of a few satellites each is tried in turn, as in Verweij's rule that no independent set blocks
// all neighbours of v. Those that were guessed, and all that follow, have no children of their own.
#pragma once

#include <cstdint>

#include "solver/independent_set/reduce/shrinking_graph.h"

namespace subtour::mis {

class Confinement {
 public:
  // The graph must outlive it.
  explicit Confinement(ShrinkingGraph& graph)
      : graph_(graph), is_member_(graph.size(), 0), inner_weights_(graph.size(), 0) {}

  // With bounded work, so it may miss one.
  [[nodiscard]] bool is_unconfined(VertexId v);

 private:
  [[nodiscard]] bool refutes_with(VertexId member, bool is_certain, std::size_t parent_count);
  [[nodiscard]] bool refutes(bool is_certain, std::size_t parent_count);

  ShrinkingGraph& graph_;
  VertexMarks is_member_;
  VertexWeights inner_weights_;  // Of the neighbours in S.
  Vertices ring_;                // Where that is not 0, in the order of their coming.
  std::int64_t work_left_ = 0;
};

}  // namespace subtour::mis
