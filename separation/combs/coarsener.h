// Random ways to shrink sets that are tight or nearly so. Each step shrinks many small ones, so
// that after a few steps the halves of large teeth are single nodes.
#pragma once

#include <cstdint>
#include <vector>

#include "core/disjoint_sets.h"
#include "separation/combs/shrunk_point.h"

namespace subtour {

class Coarsener {
 public:
  explicit Coarsener(std::uint64_t seed) : state_(seed) {}

  // A set with this boundary, which may be shrunk once it has few nodes.
  void suggest(const ShrunkPoint& point, const Nodes& set, double leaving);
  // Shrinks some of those, then sets grown from random nodes, then the paths of 1-edges.
  [[nodiscard]] ShrunkPoint coarser(const ShrunkPoint& point);

 private:
  double random();
  void shrink_suggested(const ShrunkPoint& point, double widest, DisjointSets& groups,
                        NodeMarks& is_taken);
  void shrink_grown(const ShrunkPoint& point, double widest, DisjointSets& groups,
                    NodeMarks& is_taken);

  std::uint64_t state_;
  std::vector<std::vector<CityId>> suggested_;  // A city for each node.
};

}  // namespace subtour
