#include "verify/packing.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <optional>
#include <queue>
#include <vector>

namespace subtour {
namespace {

using Ends = std::pair<int, int>;

// Of two vertices, both in order.
std::optional<Ends> first_missing(std::vector<Ends> edges, std::vector<int> vertices) {
  std::ranges::sort(edges);
  std::ranges::sort(vertices);
  for (std::size_t at = 0; at < vertices.size(); ++at) {
    for (std::size_t later = at + 1; later < vertices.size(); ++later) {
      const Ends pair(vertices[at], vertices[later]);
      if (!std::ranges::binary_search(edges, pair)) return pair;
    }
  }
  return std::nullopt;
}

// A line sweeps from left to right. The labels that it crosses are apart, so a new one need only be
// compared with those above and below it.
std::optional<Ends> first_conflict(const LabelMap& map, std::span<const PlacedLabel> labels) {
  const auto is_before = [&](double end, double start) {
    return end < start || (map.may_touch && end == start);
  };
  using Label = std::pair<Rectangle, int>;
  std::vector<Label> sorted;
  for (const auto& [point, position] : labels)
    sorted.emplace_back(rectangle_of(map.points[point], position), point);
  std::ranges::stable_sort(sorted, {}, [](const Label& label) { return label.first.left; });

  std::map<double, Label> crossed;        // By their bottoms.
  using End = std::pair<double, double>;  // The right side and the bottom.
  std::priority_queue<End, std::vector<End>, std::greater<>> ends;
  for (const auto& [box, point] : sorted) {
    for (; !ends.empty() && is_before(ends.top().first, box.left); ends.pop())
      crossed.erase(ends.top().second);
    const auto above = crossed.lower_bound(box.bottom);
    if (above != crossed.end() && !is_before(box.top, above->first))
      return Ends(std::minmax(point, above->second.second));
    if (above != crossed.begin() && !is_before(std::prev(above)->second.first.top, box.bottom))
      return Ends(std::minmax(point, std::prev(above)->second.second));
    crossed.emplace(box.bottom, Label(box, point));
    ends.emplace(box.right, box.bottom);
  }
  return std::nullopt;
}

template <class... Arguments>
PackingVerdict refused(fmt::format_string<Arguments...> cause, Arguments&&... arguments) {
  return {.reason = fmt::format(cause, std::forward<Arguments>(arguments)...)};
}

}  // namespace

PackingVerdict verify_vertex_set(int vertex_count, std::span<const Ends> edges,
                                 std::span<const std::int64_t> weights,
                                 std::span<const int> vertices, bool wants_clique) {
  std::vector<bool> is_chosen(vertex_count, false);
  std::int64_t weight = 0;
  for (const int v : vertices) {
    if (v < 0 || v >= vertex_count) return refused("there is no vertex {}", v + 1LL);
    if (is_chosen[v]) return refused("vertex {} is listed twice", v + 1);
    is_chosen[v] = true;
    weight += weights.empty() ? 1 : weights[v];
  }
  std::vector<Ends> inside;
  for (const auto& [u, v] : edges) {
    if (is_chosen[u] && is_chosen[v]) inside.emplace_back(std::minmax(u, v));
  }
  if (wants_clique) {
    if (const auto pair = first_missing(std::move(inside), {vertices.begin(), vertices.end()}))
      return refused("no edge joins the vertices {} and {}", pair->first + 1, pair->second + 1);
  } else if (!inside.empty()) {
    const auto [u, v] = inside.front();
    return u == v ? refused("vertex {} has a loop", u + 1)
                  : refused("an edge joins the vertices {} and {}", u + 1, v + 1);
  }
  return {.valid = true, .weight = weight};
}

PackingVerdict verify_labelling(const LabelMap& map, std::span<const PlacedLabel> labels) {
  std::vector<bool> has_label(map.points.size(), false);
  std::int64_t weight = 0;
  for (const auto& [point, position] : labels) {
    if (point < 0 || point >= std::ssize(map.points))
      return refused("there is no point {}", point + 1LL);
    if (has_label[point]) return refused("point {} has two labels", point + 1);
    if (static_cast<int>(position) >= map.position_count) {
      return refused("the label of point {} is not at one of the {} positions", point + 1,
                     map.position_count);
    }
    has_label[point] = true;
    weight += map.points[point].weight;
  }
  if (const auto pair = first_conflict(map, labels))
    return refused("the labels of the points {} and {} conflict", pair->first + 1,
                   pair->second + 1);
  return {.valid = true, .weight = weight};
}

}  // namespace subtour
