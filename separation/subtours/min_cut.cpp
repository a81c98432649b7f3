// The exact minimum cut. The points become sinks one by one, each after a flow from it to the
// sinks so far. A violated set is caught when the first of its points has its turn. The smallest
// source sides of these flows are nested, by submodularity.
#include <algorithm>
#include <numeric>

#include "core/rational.h"
#include "separation/graph/flow.h"
#include "separation/subtours/cut_search.h"

namespace subtour {
namespace {

constexpr std::int64_t work_per_node = 64;

template <class Number>
class SinkGrowth {
 public:
  explicit SinkGrowth(CutSearch<Number>& search)
      : search_(search), network_(search.graph), is_listed_(search.graph.node_count(), 0) {}

  void run() {
    const SurfaceGraph<Number>& graph = search_.graph;
    for (std::int32_t node = 0; node < graph.node_count(); ++node) {
      if (network_.touches_outside(node)) list(node);
    }
    take_turns();
    // What is left is not joined to the outside. A large point is the best start, as the sets
    // found never hold it.
    start_at(std::max_element(graph.sizes.begin(), graph.sizes.end()) - graph.sizes.begin());
    for (std::int32_t node = 0; node < graph.node_count(); ++node) start_at(node);
  }

 private:
  void start_at(std::int32_t node) {
    if (is_listed_[node] != 0) return;
    is_listed_[node] = 1;
    make_sink(node);
    take_turns();
  }

  void list(std::int32_t node) {
    if (is_listed_[node] == 0) turns_.push_back(node);
    is_listed_[node] = 1;
  }

  void make_sink(std::int32_t node) {
    network_.make_sink(node);
    for (const auto& arc : network_.arcs(node)) list(arc.head);
  }

  void take_turns() {
    while (next_turn_ < turns_.size()) {
      const std::int32_t node = turns_[next_turn_++];
      if (network_.is_sink(node)) continue;
      const FlowEnd end = network_.send(node, Number(2), search_.size_limit);
      if (end == FlowEnd::gave_up) search_.cut_short = true;
      if (end == FlowEnd::blocked) {
        search_.add_cut(network_.source_side(), CutSource::mincut);
        // Looking for more sets inside this one could take quadratic time in a long chain.
        if (network_.work() > work_per_node * search_.graph.node_count()) {
          for (const std::int32_t inside : network_.source_side()) make_sink(inside);
        }
      }
      make_sink(node);
    }
  }

  CutSearch<Number>& search_;
  FlowNetwork<Number> network_;
  std::vector<std::uint8_t> is_listed_;
  std::vector<std::int32_t> turns_;
  std::size_t next_turn_ = 0;
};

}  // namespace

template <class Number>
void separate_by_flows(CutSearch<Number>& search) {
  SinkGrowth<Number>(search).run();
}

template void separate_by_flows(CutSearch<double>&);
template void separate_by_flows(CutSearch<Rational>&);

}  // namespace subtour
