#include "solver/independent_set/reduce/kernel.h"

#include <tuple>

#include "solver/independent_set/reduce/confinement.h"
#include "solver/independent_set/reduce/crown.h"
#include "solver/independent_set/reduce/local_rules.h"

namespace subtour::mis {
namespace {

constexpr std::int32_t vertices_between_clocks = 64;
// A sweep that drops less than one vertex in so many is the last.
constexpr std::int32_t vertices_per_drop = 500;

class Reducer {
 public:
  Reducer(const WeightedGraph& graph, const Deadline& deadline)
      : graph_(graph), rules_(graph_, kernel_.trace), confinement_(graph_), deadline_(deadline) {}

  Kernel run() && {
    for (;;) {
      apply_local_rules();
      while (drop_unconfined()) {
      }
      std::tie(kernel_.graph, kernel_.originals) = graph_.remainder();
      const Vertices crown = find_crown(kernel_.graph, deadline_);
      if (crown.empty()) return std::move(kernel_);
      for (const VertexId v : crown) rules_.take(kernel_.originals[index_of(v)], Rule::crown);
    }
  }

 private:
  bool has_time() {
    if (!is_late_ && steps_++ % vertices_between_clocks == 0) is_late_ = deadline_.passed();
    return !is_late_;
  }

  void apply_local_rules() {
    while (has_time()) {
      const std::optional<VertexId> v = graph_.take_changed();
      if (!v) return;
      rules_.apply_at(*v);
    }
  }

  // Returns whether another sweep is worth while.
  bool drop_unconfined() {
    std::int64_t tried = 0;
    std::int64_t dropped = 0;
    for (const VertexId v : graph_.ids()) {
      if (!graph_.has(v)) continue;
      if (!has_time()) return false;
      ++tried;
      if (!confinement_.is_unconfined(v)) continue;
      ++dropped;
      kernel_.trace.note(Rule::unconfined);
      graph_.remove(v);
    }
    apply_local_rules();
    return dropped > tried / vertices_per_drop;
  }

  Kernel kernel_;
  ShrinkingGraph graph_;
  LocalRules rules_;
  Confinement confinement_;
  const Deadline& deadline_;
  std::int64_t steps_ = 0;
  bool is_late_ = false;
};

}  // namespace

Kernel kernel_of(const WeightedGraph& graph, const Deadline& deadline) {
  if (deadline.passed()) return plain_kernel_of(graph);
  return Reducer(graph, deadline).run();
}

Kernel plain_kernel_of(const WeightedGraph& graph) {
  Kernel kernel;
  std::tie(kernel.graph, kernel.originals) = ShrinkingGraph(graph).remainder();
  return kernel;
}

}  // namespace subtour::mis
