// A set that grows by the node that adds least to its boundary: the max-back order of Naddef and
// Thienel. Adding a node v changes x(delta(S)) by degree(v) - 2 x(v : S).
#pragma once

#include <cstdint>
#include <vector>

#include "separation/combs/shrunk_point.h"

namespace subtour {

class GrowingSet {
 public:
  explicit GrowingSet(const ShrunkPoint& point);

  // In the order in which they came.
  [[nodiscard]] const Nodes& nodes() const { return nodes_; }
  [[nodiscard]] double boundary() const { return boundary_; }

  void clear();
  void add(std::int32_t node);
  // Adds the best neighbour that is not barred, if there is one. O(neighbours).
  bool grow(const NodeMarks& barred);

 private:
  const ShrunkPoint& point_;
  Nodes nodes_;
  double boundary_ = 0.0;
  NodeMarks is_member_;
  NodeMarks is_near_;
  Nodes near_;
  std::vector<double> changes_;  // Of the nodes that are near.
};

}  // namespace subtour
