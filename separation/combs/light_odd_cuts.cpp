#include "separation/combs/light_odd_cuts.h"

#include <algorithm>
#include <utility>

#include "core/buckets.h"
#include "core/ids.h"
#include "core/tolerances.h"
#include "separation/combs/cut_tree.h"

namespace subtour {
namespace {

// Makes the cuts of the tree odd.
class SideReader {
 public:
  SideReader(const CutTree& tree, std::span<const ParityEdge> edges, double limit)
      : tree_(tree), edges_(edges), limit_(limit), places_(tree.order.size()) {
    const std::int32_t node_count = count_of(tree.order);
    for (std::int32_t at = 0; at < node_count; ++at) places_[tree.order[at]] = at;
    odd_before_.assign(node_count + 1, 0);
    for (const ParityEdge& edge : edges) {
      if (!edge.is_odd) continue;
      odd_before_[places_[edge.u] + 1] ^= 1U;
      odd_before_[places_[edge.v] + 1] ^= 1U;
    }
    for (std::int32_t at = 0; at < node_count; ++at) odd_before_[at + 1] ^= odd_before_[at];
    flips_.fill(node_count, [&](const auto& put) {
      for (std::int32_t at = 0; at < count_of(edges); ++at) {
        if (edges[at].flip_cost >= limit) continue;
        put(places_[edges[at].u], Flip{places_[edges[at].v], at});
        put(places_[edges[at].v], Flip{places_[edges[at].u], at});
      }
    });
  }

  void read(const CutTree::Side& side, std::vector<OddCut>& cuts) const {
    OddCut cut{.weight = side.weight};
    const bool is_odd_component = is_odd(side.component);
    if (!is_odd(side.nodes) && !is_odd_component) cut.flipped = cheapest_flip(side.nodes);
    if (cut.flipped >= 0) cut.weight += edges_[cut.flipped].flip_cost;
    if (cut.weight >= limit_ || !(cut.flipped >= 0 || is_odd(side.nodes) || is_odd_component))
      return;
    const auto [first, last] = side.nodes;
    const bool takes_rest = is_odd_component
                                ? !is_odd(side.nodes)
                                : 2 * (last - first) > side.component.last - side.component.first;
    const auto order = tree_.order.begin();
    if (takes_rest) {
      cut.side.assign(order + side.component.first, order + first);
      cut.side.insert(cut.side.end(), order + last, order + side.component.last);
    } else {
      cut.side.assign(order + first, order + last);
    }
    cuts.push_back(std::move(cut));
  }

 private:
  struct Flip {
    std::int32_t head;  // Its place.
    std::int32_t edge;
  };

  [[nodiscard]] bool is_odd(CutTree::Range range) const {
    return odd_before_[range.first] != odd_before_[range.last];
  }

  [[nodiscard]] std::int32_t cheapest_flip(CutTree::Range range) const {
    std::int32_t best = -1;
    for (std::int32_t at = range.first; at < range.last; ++at) {
      for (const auto& [head, edge] : flips_[at]) {
        if (head >= range.first && head < range.last) continue;
        if (best < 0 || edges_[edge].flip_cost < edges_[best].flip_cost) best = edge;
      }
    }
    return best;
  }

  const CutTree& tree_;
  std::span<const ParityEdge> edges_;
  double limit_;
  std::vector<std::int32_t> places_;      // Of each node in the tree's order.
  std::vector<std::uint8_t> odd_before_;  // Whether the nodes before a place make an odd cut.
  Buckets<Flip> flips_;                   // By place.
};

}  // namespace

std::vector<OddCut> find_light_odd_cuts(std::int32_t node_count, std::span<const ParityEdge> edges,
                                        double limit, const Deadline& deadline) {
  SurfaceGraph<double> graph;
  graph.sizes.assign(node_count, 1);
  graph.degrees.assign(node_count, 0.0);
  for (const ParityEdge& edge : edges) {
    // An edge that is worth a flip must lie within a component, even if it weighs nothing.
    if (edge.weight <= tolerance::factored_feasibility && edge.flip_cost >= limit) continue;
    graph.edges.push_back({edge.u, edge.v, edge.weight});
    graph.degrees[edge.u] += edge.weight;
    graph.degrees[edge.v] += edge.weight;
  }
  const CutTree tree = build_cut_tree(graph, limit, deadline);
  const SideReader reader(tree, edges, limit);
  std::vector<OddCut> cuts;
  for (const CutTree::Side& side : tree.sides) reader.read(side, cuts);
  return cuts;
}

}  // namespace subtour
