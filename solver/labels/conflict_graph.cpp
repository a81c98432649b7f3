#include "solver/labels/conflict_graph.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "solver/labels/box_tree.h"

namespace subtour {
namespace {

bool share_area(const Rectangle& a, const Rectangle& b) {
  return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

// The box around all positions of each point that may get a label.
std::vector<BoxTree::Item> contenders(const LabelMap& map) {
  const auto shape = [&](std::int32_t at) {
    const MapPoint& point = map.points[at];
    return std::tuple(point.x, point.y, point.width, point.height);
  };
  std::vector<std::int32_t> order(map.points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::int32_t at) {
    return std::tuple(shape(at), -map.points[at].weight, at);
  });
  const std::size_t most_at_one_place = map.may_touch ? 4 : 1;
  std::vector<BoxTree::Item> items;
  for (std::size_t at = 0; at < order.size(); ++at) {
    if (at >= most_at_one_place && shape(order[at]) == shape(order[at - most_at_one_place]))
      continue;
    const MapPoint& point = map.points[order[at]];
    const Rectangle low = rectangle_of(point, LabelPosition::sw);
    const Rectangle high = rectangle_of(point, LabelPosition::ne);
    items.push_back({{low.left, low.bottom, high.right, high.top}, order[at]});
  }
  return items;
}

}  // namespace

std::vector<PlacedLabel> ConflictGraph::labels_of(std::span<const VertexId> vertices) const {
  std::vector<PlacedLabel> labels;
  labels.reserve(vertices.size());
  for (const VertexId v : vertices) {
    labels.push_back({points[index_of(v) / position_count],
                      static_cast<LabelPosition>(index_of(v) % position_count)});
  }
  std::ranges::sort(labels, {}, &PlacedLabel::point);
  return labels;
}

std::optional<ConflictGraph> conflict_graph_of(const LabelMap& map, std::int64_t most_edges) {
  const BoxTree tree(contenders(map));
  const std::int32_t count = map.position_count;
  ConflictGraph conflicts{.position_count = count};
  IdVector<VertexId, Rectangle> boxes;
  boxes.reserve(count * count_of(tree.items()));
  for (const BoxTree::Item& item : tree.items()) {
    conflicts.points.push_back(item.id);
    for (std::int32_t position = 0; position < count; ++position)
      boxes.push_back(rectangle_of(map.points[item.id], static_cast<LabelPosition>(position)));
  }

  std::vector<std::int32_t> near;
  Vertices list;
  for (std::int32_t place = 0; place < count_of(tree.items()); ++place) {
    tree.find(tree.items()[place].box, near);
    for (const VertexId v : IdRange<VertexId>(count * place, count * (place + 1))) {
      list.clear();
      for (const std::int32_t other : near) {
        for (const VertexId u : IdRange<VertexId>(count * other, count * (other + 1))) {
          const bool clash =
              map.may_touch ? share_area(boxes[u], boxes[v]) : meet(boxes[u], boxes[v]);
          if (other == place ? u != v : clash) list.push_back(u);
        }
      }
      conflicts.graph.add_vertex(map.points[conflicts.points[place]].weight, list);
    }
    if (conflicts.graph.edge_count() > most_edges) return std::nullopt;
  }
  return conflicts;
}

}  // namespace subtour
