// A k-d tree that renumbers its points, so that every node holds a run of consecutive cities.
//
// That numbering is also the solver's: cities near in space are near in memory. Equal points get
// consecutive numbers.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/ids.h"
#include "core/metric.h"

namespace subtour {

enum class BoxId : std::int32_t {};

struct Box {
  Point low;
  Point high;
};

// How far apart two boxes are along each axis.
[[nodiscard]] inline Point gaps_between(const Box& a, const Box& b) {
  const auto gap = [&](int axis) {
    return std::max(0.0, std::max(a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]));
  };
  return {gap(0), gap(1), gap(2)};
}

[[nodiscard]] inline double squared_length(const Point& gaps) {
  return gaps[0] * gaps[0] + gaps[1] * gaps[1] + gaps[2] * gaps[2];
}

class KdTree {
 public:
  struct Node {
    Box box;  // The smallest that holds its cities.
    std::int32_t first;
    std::int32_t last;  // One past its last city.
    BoxId left;         // The right child follows it. `root` marks a leaf.
    BoxId parent;

    [[nodiscard]] bool is_leaf() const { return left == root; }
    [[nodiscard]] BoxId right() const { return BoxId{index_of(left) + 1}; }
  };

  static constexpr BoxId root{0};
  static constexpr std::int32_t leaf_size = 10;

  // Requires at least one point.
  explicit KdTree(const IdVector<CityId, Point>& points);

  [[nodiscard]] const Point& point(CityId city) const { return points_[city]; }
  // The number that `city` had in the constructor's argument.
  [[nodiscard]] const IdVector<CityId, CityId>& originals() const { return originals_; }
  // Children come after their parents.
  [[nodiscard]] const IdVector<BoxId, Node>& nodes() const { return nodes_; }
  [[nodiscard]] const Node& node(BoxId box) const { return nodes_[box]; }
  [[nodiscard]] BoxId leaf_of(CityId city) const;
  // Requires a box other than the root.
  [[nodiscard]] BoxId sibling(BoxId box) const {
    const Node& parent = node(node(box).parent);
    return parent.left == box ? parent.right() : parent.left;
  }

  // For each box, of(city) over its cities, put together by join(a, b).
  template <class Summary, class Of, class Join>
  [[nodiscard]] IdVector<BoxId, Summary> summarise(const Of& of, const Join& join) const {
    IdVector<BoxId, Summary> summaries(nodes_.size());
    for (std::int32_t at = nodes_.size() - 1; at >= 0; --at) {
      const Node& box = node(BoxId{at});
      Summary& summary = summaries[BoxId{at}];
      if (!box.is_leaf()) {
        summary = join(summaries[box.left], summaries[box.right()]);
        continue;
      }
      summary = of(CityId{box.first});
      for (const CityId city : IdRange<CityId>(box.first + 1, box.last))
        summary = join(summary, of(city));
    }
    return summaries;
  }

 private:
  IdVector<CityId, Point> points_;
  IdVector<CityId, CityId> originals_;
  IdVector<BoxId, Node> nodes_;
};

}  // namespace subtour
