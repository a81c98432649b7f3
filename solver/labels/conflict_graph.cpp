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

// The box around all positions of each point that may get a label. A point gets none if as many
// others as one place has room for are at its place, as heavy, and no larger.
std::vector<BoxTree::Item> contenders(const LabelMap& map) {
  constexpr std::size_t most_rivals = 1000;
  std::vector<std::int32_t> order(map.points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::int32_t at) {
    const MapPoint& point = map.points[at];
    return std::tuple(point.x, point.y, -point.weight, point.width, point.height, at);
  });
  const std::ptrdiff_t most_at_one_place = map.may_touch ? 4 : 1;
  std::vector<BoxTree::Item> items;
  std::vector<MapPoint> here;
  for (const std::int32_t at : order) {
    const MapPoint& point = map.points[at];
    if (!here.empty() && (here[0].x != point.x || here[0].y != point.y)) here.clear();
    const auto is_no_larger = [&](const MapPoint& rival) {
      return rival.width <= point.width && rival.height <= point.height;
    };
    const auto rivals = std::span(here).last(std::min(here.size(), most_rivals));
    if (std::ranges::count_if(rivals, is_no_larger) >= most_at_one_place) continue;
    here.push_back(point);
    const Rectangle low = rectangle_of(point, LabelPosition::sw);
    const Rectangle high = rectangle_of(point, LabelPosition::ne);
    items.push_back({{low.left, low.bottom, high.right, high.top}, at});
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
