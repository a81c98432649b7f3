// A heaviest independent set: reduce the graph, and let the components of its kernel take turns.
//
// Invariant: `set` is independent and weighs at least `weight`, and none weighs more than `bound`.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/deadline.h"
#include "solver/independent_set/part.h"
#include "solver/independent_set/reduce/kernel.h"

namespace subtour::mis {

class Solver {
 public:
  // The graph must outlive it. At the deadline the reductions end.
  Solver(const WeightedGraph& graph, const Settings& settings, const Deadline& deadline);

  // Fewer if it is over, or at the deadline.
  void take_turns(std::int32_t count, const Deadline& deadline);

  [[nodiscard]] std::int64_t weight() const;
  [[nodiscard]] std::int64_t bound() const;
  [[nodiscard]] bool is_proved() const { return weight() == bound(); }
  // Whether more turns would prove nothing.
  [[nodiscard]] bool is_over() const { return open_.empty(); }
  [[nodiscard]] search::Failure failure() const;
  // A maximal one, so it has the vertices without weight that fit.
  [[nodiscard]] VertexMarks set() const;
  [[nodiscard]] Effort effort() const;

 private:
  const WeightedGraph& graph_;
  Trace trace_;
  std::vector<Vertices> originals_;  // Of each part.
  std::vector<std::unique_ptr<Part>> parts_;
  std::vector<Part*> open_;  // The largest first.
};

}  // namespace subtour::mis
