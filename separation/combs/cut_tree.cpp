#include "separation/combs/cut_tree.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "core/buckets.h"
#include "core/ids.h"
#include "separation/graph/flow.h"

namespace subtour {
namespace {

// The vertices of the tree are *classes* of nodes. A node is *open* until a flow up to the limit
// has tied it to another open one. The tree is complete when no class has two open nodes.
class TreeBuilder {
 public:
  TreeBuilder(const SurfaceGraph<double>& graph, double limit)
      : graph_(graph), limit_(limit), network_(graph), nodes_(graph.node_count()) {}

  CutTree run(const Deadline& deadline) {
    std::vector<std::int32_t> order;
    std::vector<std::int32_t> roots;
    for (std::int32_t node = 0; node < graph_.node_count(); ++node) {
      if (nodes_[node].in_class >= 0) continue;
      roots.push_back(node);
      add_component(node, order);
    }
    constexpr std::int32_t nodes_between_clocks = 64;
    for (std::int32_t at = count_of(order) - 1; at >= 0; --at) {
      if (at % nodes_between_clocks == 1 && deadline.passed()) break;
      const std::int32_t node = order[at];
      while (nodes_[node].is_open && open_counts_[nodes_[node].in_class] > 1) {
        part(node, nearest_in_class(node));
      }
    }
    return flattened(roots);
  }

 private:
  struct Node {
    std::int32_t in_class = -1;
    std::int32_t first_end = -1;
    std::int32_t seen_in = 0;
    bool is_open = true;
  };
  // Ends 2i and 2i + 1 make a branch. An end is listed at the node of its side that made the flow.
  struct End {
    std::int32_t in_class;
    std::int32_t next;
    double weight;
  };

  void add_component(std::int32_t root, std::vector<std::int32_t>& order) {
    const std::int32_t first = count_of(order);
    nodes_[root].in_class = count_of(open_counts_);
    order.push_back(root);
    for (std::int32_t at = first; at < count_of(order); ++at) {
      for (const auto& arc : network_.arcs(order[at])) {
        if (nodes_[arc.head].in_class >= 0) continue;
        nodes_[arc.head].in_class = count_of(open_counts_);
        order.push_back(arc.head);
      }
    }
    open_counts_.push_back(count_of(order) - first);
  }

  std::int32_t nearest_in_class(std::int32_t node) {
    queue_.assign(1, node);
    nodes_[node].seen_in = ++search_count_;
    for (std::size_t at = 0;; ++at) {
      for (const auto& arc : network_.arcs(queue_[at])) {
        Node& next = nodes_[arc.head];
        if (std::exchange(next.seen_in, search_count_) == search_count_) continue;
        if (next.is_open && next.in_class == nodes_[node].in_class) return arc.head;
        queue_.push_back(arc.head);
      }
    }
  }

  void part(std::int32_t node, std::int32_t fellow) {
    const bool is_lighter = graph_.degrees[node] <= graph_.degrees[fellow];
    const std::int32_t source = is_lighter ? node : fellow;
    const std::int32_t sink = is_lighter ? fellow : node;
    const double demand = std::min(limit_, graph_.degrees[source]);
    if (network_.send_between(source, sink, demand) == FlowEnd::blocked) {
      const std::span<const std::int32_t> side = network_.source_side();
      split(side.front(), side.front() == source ? sink : source, side);
    } else if (demand < limit_) {
      split(source, sink, std::array{source});
    } else {
      nodes_[node].is_open = false;
      --open_counts_[nodes_[node].in_class];
    }
  }

  void split(std::int32_t source, std::int32_t sink, std::span<const std::int32_t> side) {
    const std::int32_t old_class = nodes_[source].in_class;
    const std::int32_t new_class = count_of(open_counts_);
    open_counts_.push_back(0);
    ++search_count_;
    for (const std::int32_t member : side) {
      Node& node = nodes_[member];
      node.seen_in = search_count_;
      for (std::int32_t end = node.first_end; end >= 0; end = ends_[end].next) {
        if (ends_[end ^ 1].in_class == old_class) ends_[end ^ 1].in_class = new_class;
      }
      if (node.in_class != old_class) continue;
      node.in_class = new_class;
      open_counts_[new_class] += node.is_open ? 1 : 0;
    }
    open_counts_[old_class] -= open_counts_[new_class];
    double weight = 0.0;
    for (const std::int32_t member : side) {
      for (const auto& [head, id] : network_.arcs(member)) {
        if (nodes_[head].seen_in != search_count_) weight += graph_.edges[id / 2].weight;
      }
    }
    for (const std::int32_t node : {source, sink}) {
      ends_.push_back({nodes_[node].in_class, nodes_[node].first_end, weight});
      nodes_[node].first_end = count_of(ends_) - 1;
    }
  }

  [[nodiscard]] CutTree flattened(std::span<const std::int32_t> roots) const {
    const Buckets<std::int32_t> members(count_of(open_counts_), [&](const auto& put) {
      for (std::int32_t node = 0; node < count_of(nodes_); ++node) put(nodes_[node].in_class, node);
    });
    const Buckets<std::int32_t> ends(count_of(open_counts_), [&](const auto& put) {
      for (std::int32_t end = 0; end < count_of(ends_); ++end) put(ends_[end].in_class, end);
    });
    struct Step {
      std::int32_t in_class;
      std::int32_t entry;       // The end by which the walk comes to it.
      std::int32_t first = -1;  // Its place in the order, once it has one.
    };
    CutTree tree;
    std::vector<Step> stack;
    for (const std::int32_t root : roots) {
      const std::int32_t first_side = count_of(tree.sides);
      stack.push_back({nodes_[root].in_class, -1});
      while (!stack.empty()) {
        const auto [in_class, entry, first] = stack.back();
        if (first >= 0) {
          const double weight = entry < 0 ? 0.0 : ends_[entry].weight;
          tree.sides.push_back({{first, count_of(tree.order)}, {}, weight});
          stack.pop_back();
          continue;
        }
        stack.back().first = count_of(tree.order);
        for (const std::int32_t node : members[in_class]) tree.order.push_back(node);
        for (const std::int32_t end : ends[in_class]) {
          if (end != entry) stack.push_back({ends_[end ^ 1].in_class, end ^ 1});
        }
      }
      for (CutTree::Side& side : std::span(tree.sides).subspan(first_side)) {
        side.component = tree.sides.back().nodes;
      }
    }
    return tree;
  }

  const SurfaceGraph<double>& graph_;
  double limit_;
  FlowNetwork<double> network_;
  std::vector<Node> nodes_;
  std::vector<End> ends_;
  std::vector<std::int32_t> open_counts_;  // Of each class.
  std::vector<std::int32_t> queue_;
  std::int32_t search_count_ = 0;
};

}  // namespace

CutTree build_cut_tree(const SurfaceGraph<double>& graph, double limit, const Deadline& deadline) {
  return TreeBuilder(graph, limit).run(deadline);
}

}  // namespace subtour
