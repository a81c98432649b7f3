// Hopcroft and Tarjan's depth-first search for blocks, on the fractional edges.
#include <algorithm>
#include <vector>

#include "separation/combs/blossoms.h"

namespace subtour {

std::vector<Nodes> fractional_blocks(const ShrunkPoint& point, double margin) {
  struct Step {
    std::int32_t node;
    std::int32_t lowest;  // The least number that an edge from its subtree reaches.
    std::int32_t first_pending;
    std::int32_t next_arc = 0;
  };
  std::vector<Nodes> sets;
  Nodes numbers(point.node_count(), -1);
  Nodes component;
  Nodes pending;  // Nodes whose block is not complete.
  std::vector<Step> path;
  const auto enter = [&](std::int32_t node) {
    numbers[node] = count_of(component);
    path.push_back({node, numbers[node], count_of(pending)});
    component.push_back(node);
    pending.push_back(node);
  };
  for (std::int32_t root = 0; root < point.node_count(); ++root) {
    if (numbers[root] >= 0) continue;
    component.clear();
    pending.clear();
    enter(root);
    const std::size_t set_count = sets.size();
    for (;;) {
      Step& step = path.back();
      if (step.next_arc < count_of(point.arcs(step.node))) {
        const auto [head, weight] = point.arcs(step.node)[step.next_arc++];
        if (weight <= margin || weight >= 1.0 - margin) continue;
        if (numbers[head] < 0) {
          enter(head);
        } else {
          step.lowest = std::min(step.lowest, numbers[head]);
        }
        continue;
      }
      const Step done = step;
      path.pop_back();
      if (path.empty()) break;
      path.back().lowest = std::min(path.back().lowest, done.lowest);
      if (done.lowest < numbers[path.back().node]) continue;
      if (count_of(pending) - done.first_pending >= 2) {
        sets.emplace_back(pending.begin() + done.first_pending, pending.end());
        sets.back().push_back(path.back().node);
      }
      pending.resize(done.first_pending);
    }
    const bool is_block = sets.size() > set_count && sets.back().size() == component.size();
    if (component.size() >= 3 && !is_block) sets.push_back(component);
  }
  return sets;
}

}  // namespace subtour
