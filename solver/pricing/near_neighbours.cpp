#include "solver/pricing/near_neighbours.h"

#include <algorithm>
#include <array>
#include <limits>

#include "core/parallel.h"

namespace subtour {
namespace {

constexpr int nearest_count = 5;
constexpr int quadrant_count = 4;
constexpr std::int32_t cities_per_task = 1024;

struct Neighbour {
  double distance = std::numeric_limits<double>::infinity();  // Squared.
  CityId city{-1};
};

bool equal_points(const KdTree& tree, std::int32_t a, std::int32_t b) {
  return a >= 0 && b < tree.originals().size() && tree.point(CityId{a}) == tree.point(CityId{b});
}

bool is_inner_copy(const KdTree& tree, std::int32_t at) {
  return equal_points(tree, at - 1, at) && equal_points(tree, at, at + 1);
}

// The two axes along which the cities spread most.
std::array<int, 2> widest_axes(const Box& box) {
  const auto width = [&](int axis) { return box.high[axis] - box.low[axis]; };
  if (width(2) <= std::min(width(0), width(1))) return {0, 1};
  return {width(0) < width(1) ? 1 : 0, 2};
}

class NeighbourSearch {
 public:
  NeighbourSearch(const KdTree& tree, CityId city, std::array<int, 2> axes)
      : tree_(tree), city_(city), at_(tree.point(city)), x_(axes[0]), y_(axes[1]) {}

  void run(BoxId leaf, NeighbourTable& table) {
    visit(leaf);
    for (BoxId box = leaf; box != KdTree::root; box = tree_.node(box).parent) {
      if (surrounds(tree_.node(box).box)) break;
      visit_if_near(tree_.sibling(box));
    }
    const auto pick = [&](const Neighbour& neighbour) {
      if (index_of(neighbour.city) >= 0) table.pick(city_, neighbour.city);
    };
    std::for_each(nearest_.begin(), nearest_.end(), pick);
    std::for_each(by_quadrant_.begin(), by_quadrant_.end(), pick);
  }

 private:
  // Whether nothing outside this box can be picked. Only ever true in a plane.
  [[nodiscard]] bool surrounds(const Box& box) const {
    const double room = std::min({at_[x_] - box.low[x_], box.high[x_] - at_[x_],
                                  at_[y_] - box.low[y_], box.high[y_] - at_[y_]});
    const Box& all = tree_.node(KdTree::root).box;
    return all.low[3 - x_ - y_] == all.high[3 - x_ - y_] && room * room >= reach();
  }

  [[nodiscard]] double reach() const {
    return std::max({nearest_.back().distance, by_quadrant_[0].distance, by_quadrant_[1].distance,
                     by_quadrant_[2].distance, by_quadrant_[3].distance});
  }

  [[nodiscard]] double distance_to(BoxId id) const {
    return squared_length(gaps_between({at_, at_}, tree_.node(id).box));
  }

  // Each quadrant has one of the half-axes, so that on a grid the four neighbours are picked.
  [[nodiscard]] static std::array<bool, quadrant_count> quadrants_met(double left, double right,
                                                                      double bottom, double top) {
    return {right > 0 && top >= 0, left <= 0 && top > 0, left < 0 && bottom <= 0,
            right >= 0 && bottom < 0};
  }

  void visit_if_near(BoxId id) { visit_if_near(id, distance_to(id)); }

  void visit_if_near(BoxId id, double distance) {
    const Box& box = tree_.node(id).box;
    const auto met = quadrants_met(box.low[x_] - at_[x_], box.high[x_] - at_[x_],
                                   box.low[y_] - at_[y_], box.high[y_] - at_[y_]);
    double wanted = nearest_.back().distance;
    for (int quadrant = 0; quadrant < quadrant_count; ++quadrant) {
      wanted = std::max(wanted, met[quadrant] ? by_quadrant_[quadrant].distance : 0.0);
    }
    if (distance < wanted) visit(id);
  }

  void visit(BoxId id) {
    const KdTree::Node& node = tree_.node(id);
    if (node.is_leaf()) {
      for (std::int32_t at = node.first; at < node.last; ++at) consider(at);
    } else if (node.box.low == node.box.high) {
      consider(node.first);
      consider(node.last - 1);
    } else {
      const double to_left = distance_to(node.left);
      const double to_right = distance_to(node.right());
      const bool left_first = to_left <= to_right;
      visit_if_near(left_first ? node.left : node.right(), std::min(to_left, to_right));
      visit_if_near(left_first ? node.right() : node.left, std::max(to_left, to_right));
    }
  }

  void consider(std::int32_t other) {
    const Point& point = tree_.point(CityId{other});
    const Point offset = {point[0] - at_[0], point[1] - at_[1], point[2] - at_[2]};
    const Neighbour found{squared_length(offset), CityId{other}};
    const auto met = quadrants_met(offset[x_], offset[x_], offset[y_], offset[y_]);
    Neighbour& in_quadrant = by_quadrant_[(met[1] ? 1 : 0) + (met[2] ? 2 : 0) + (met[3] ? 3 : 0)];
    if (found.distance >= std::max(in_quadrant.distance, nearest_.back().distance)) return;
    if (found.distance == 0.0 || is_inner_copy(tree_, other)) return;
    if (found.distance < in_quadrant.distance) in_quadrant = found;
    if (found.distance >= nearest_.back().distance) return;
    int place = nearest_count - 1;
    for (; place > 0 && nearest_[place - 1].distance > found.distance; --place) {
      nearest_[place] = nearest_[place - 1];
    }
    nearest_[place] = found;
  }

  const KdTree& tree_;
  CityId city_;
  Point at_;
  int x_;
  int y_;
  std::array<Neighbour, nearest_count> nearest_{};
  std::array<Neighbour, quadrant_count> by_quadrant_{};
};

}  // namespace

NeighbourTable near_neighbours(const KdTree& tree, const Deadline& deadline) {
  const std::int32_t city_count = tree.originals().size();
  const std::array<int, 2> axes = widest_axes(tree.node(KdTree::root).box);
  NeighbourTable table(city_count, nearest_count + quadrant_count + 1);
  for_each_chunk(city_count, cities_per_task, [&](const Chunk& chunk) {
    deadline.check();
    BoxId leaf = tree.leaf_of(CityId{chunk.first});
    for (std::int32_t at = chunk.first; at < chunk.last; ++at) {
      const CityId city{at};
      if (at == tree.node(leaf).last) leaf = tree.leaf_of(city);
      if (!is_inner_copy(tree, at)) NeighbourSearch(tree, city, axes).run(leaf, table);
      std::int32_t next_in_ring = at + 1;
      if (!equal_points(tree, at, at + 1)) {
        for (next_in_ring = at; equal_points(tree, next_in_ring - 1, at);) --next_in_ring;
      }
      if (next_in_ring != at) table.pick(city, CityId{next_in_ring});
    }
  });
  return table;
}

}  // namespace subtour
