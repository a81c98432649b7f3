#include "core/kd_tree.h"

#include <span>
#include <tuple>
#include <utility>

namespace subtour {
namespace {

struct Site {
  Point point;
  CityId original;
};

Box bounding_box(std::span<const Site> sites) {
  Box box{sites.front().point, sites.front().point};
  for (const Site& site : sites) {
    for (int axis = 0; axis < 3; ++axis) {
      box.low[axis] = std::min(box.low[axis], site.point[axis]);
      box.high[axis] = std::max(box.high[axis], site.point[axis]);
    }
  }
  return box;
}

// Cuts the box in the middle of its longest side, which keeps boxes fat among clusters and never
// parts equal points while there are others. Returns the size of the first half.
std::int32_t split(std::span<Site> sites, const Box& box) {
  const auto width = [&](int axis) { return box.high[axis] - box.low[axis]; };
  int axis = width(1) > width(0) ? 1 : 0;
  if (width(2) > width(axis)) axis = 2;
  if (width(axis) == 0.0) return count_of(sites) / 2;
  const double centre = box.low[axis] + width(axis) / 2.0;
  const double middle = centre > box.low[axis] ? centre : box.high[axis];
  std::int32_t below = 0;
  for (Site& site : sites) {  // Swapping always is quicker than a branch that is a coin toss.
    const bool is_below = site.point[axis] < middle;
    std::swap(site, sites[below]);
    below += is_below ? 1 : 0;
  }
  return below;
}

}  // namespace

KdTree::KdTree(const IdVector<CityId, Point>& points) {
  std::vector<Site> sites;
  sites.reserve(points.size());
  for (const CityId city : points.ids()) sites.push_back({points[city], city});

  const auto add_node = [&](std::int32_t first, std::int32_t last, BoxId parent) {
    const Box box = bounding_box(std::span(sites).subspan(first, last - first));
    return nodes_.push_back(
        {.box = box, .first = first, .last = last, .left = root, .parent = parent});
  };
  nodes_.reserve(points.size() / 3 + 1);
  std::vector<BoxId> pending = {add_node(0, points.size(), root)};
  while (!pending.empty()) {
    const BoxId id = pending.back();
    pending.pop_back();
    const Node node = nodes_[id];
    const std::span<Site> held = std::span(sites).subspan(node.first, node.last - node.first);
    if (count_of(held) <= leaf_size) {
      std::sort(held.begin(), held.end(), [](const Site& a, const Site& b) {
        return std::tie(a.point, a.original) < std::tie(b.point, b.original);
      });
      continue;
    }
    const std::int32_t middle = node.first + split(held, node.box);
    const BoxId left = add_node(node.first, middle, id);
    nodes_[id].left = left;
    pending.push_back(add_node(middle, node.last, id));
    pending.push_back(left);
  }

  points_.reserve(points.size());
  originals_.reserve(points.size());
  for (const Site& site : sites) {
    points_.push_back(site.point);
    originals_.push_back(site.original);
  }
}

BoxId KdTree::leaf_of(CityId city) const {
  BoxId box = root;
  while (!node(box).is_leaf()) {
    box = index_of(city) < node(node(box).left).last ? node(box).left : node(box).right();
  }
  return box;
}

}  // namespace subtour
