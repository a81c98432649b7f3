#include "solver/independent_set/cuts/odd_holes.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <queue>
#include <set>
#include <utility>

#include "solver/independent_set/bitset/depth_first.h"

namespace subtour::mis {
namespace {

constexpr double longest_hole = 1.125;   // Lifting may make up for the rest.
constexpr double length_of_step = 1e-3;  // So that few edges are preferred.
constexpr std::int32_t most_settled = 400;
constexpr std::int32_t least_neighbours_on_hole = 3;  // With fewer, a vertex gets 0.
constexpr std::int64_t most_nodes_for_lifting = 300;

// Dijkstra's method on two copies of the fractional vertices, where each edge changes the copy.
class OddWalks {
 public:
  OddWalks(const WeightedGraph& graph, const VertexValues& point)
      : graph_(graph), point_(point), distances_(2 * graph.size(), infinity) {
    parents_.resize(distances_.size());
  }

  // A shortest closed walk of an odd number of edges. Empty if it is too long.
  Vertices shortest_through(VertexId start) {
    for (const std::int32_t node : std::exchange(reached_, {})) distances_[node] = infinity;
    queue_ = {};
    const std::int32_t source = 2 * index_of(start);
    reach(source, source, 0.0);
    for (std::int32_t settled = 0; !queue_.empty() && settled < most_settled;) {
      const auto [distance, node] = queue_.top();
      queue_.pop();
      if (distance > distances_[node]) continue;
      if (node == source + 1) return walk_to(node, source);
      ++settled;
      const VertexId v{node / 2};
      for (const VertexId u : graph_.neighbours(v)) {
        if (!is_fractional(point_[u])) continue;
        const double length = std::max(1.0 - point_[u] - point_[v], 0.0) + length_of_step;
        reach(2 * index_of(u) + 1 - node % 2, node, distance + length);
      }
    }
    return {};
  }

 private:
  using Entry = std::pair<double, std::int32_t>;

  void reach(std::int32_t node, std::int32_t parent, double distance) {
    if (distance >= std::min(distances_[node], longest_hole)) return;
    reached_.push_back(node);
    distances_[node] = distance;
    parents_[node] = parent;
    queue_.emplace(distance, node);
  }

  [[nodiscard]] Vertices walk_to(std::int32_t node, std::int32_t source) const {
    Vertices walk;
    for (; node != source; node = parents_[node]) walk.push_back(VertexId{node / 2});
    return walk;
  }

  const WeightedGraph& graph_;
  const VertexValues& point_;
  std::vector<double> distances_;
  std::vector<std::int32_t> parents_;
  std::vector<std::int32_t> reached_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

// A chord splits an odd closed walk in two, one of them odd. A vertex that is met twice has chords.
bool cut_at_chord(const WeightedGraph& graph, Vertices& walk) {
  const std::int32_t size = count_of(walk);
  for (std::int32_t first = 0; first < size; ++first) {
    for (std::int32_t last = first + 2; last < size - (first == 0 ? 1 : 0); ++last) {
      if (!graph.has_edge(walk[first], walk[last])) continue;
      if ((last - first) % 2 == 0) {
        walk = Vertices(walk.begin() + first, walk.begin() + last + 1);
      } else {
        walk.erase(walk.begin() + first + 1, walk.begin() + last);
      }
      return true;
    }
  }
  return false;
}

// The fractional ones first, from those nearest to 1/2.
Vertices liftable(const WeightedGraph& graph, const VertexValues& point, const Vertices& hole) {
  Vertices beside;
  for (const VertexId v : hole)
    beside.insert(beside.end(), graph.neighbours(v).begin(), graph.neighbours(v).end());
  std::ranges::sort(beside);
  Vertices often;
  for (std::size_t at = least_neighbours_on_hole - 1; at < beside.size(); ++at) {
    if (beside[at] == beside[at + 1 - least_neighbours_on_hole]) often.push_back(beside[at]);
  }
  often.erase(std::unique(often.begin(), often.end()), often.end());
  std::ranges::stable_sort(often, {}, [&](VertexId v) { return std::abs(point[v] - 0.5); });
  return often;
}

Inequality lifted(const WeightedGraph& graph, const VertexValues& point, const Vertices& hole) {
  Inequality row{.limit = count_of(hole) / 2, .kind = CutKind::odd_hole};
  BitGraph<1> support;  // Its first vertices are the terms.
  const auto add_term = [&](VertexId v, std::int32_t coefficient) {
    const int place = count_of(row.terms);
    support.weights[place] = coefficient;
    for (int other = 0; other < place; ++other) {
      if (!graph.has_edge(v, row.terms[other].vertex)) continue;
      support.neighbours[place].add(other);
      support.neighbours[other].add(place);
    }
    row.terms.push_back({v, coefficient});
  };
  for (const VertexId v : hole) add_term(v, 1);
  for (const VertexId v : liftable(graph, point, hole)) {
    if (count_of(row.terms) == BitSet<1>::capacity) break;
    if (!is_fractional(point[v]) && row.violation(point) <= 0.0) break;
    DepthFirst<1> search{.stack = {{}}};
    for (int at = 0; at < count_of(row.terms); ++at) {
      if (!graph.has_edge(v, row.terms[at].vertex)) search.stack[0].candidates.add(at);
    }
    search.run(support, most_nodes_for_lifting);
    if (search.stack.empty() && search.best < row.limit)
      add_term(v, row.limit - static_cast<std::int32_t>(search.best));
  }
  std::ranges::sort(row.terms);
  return row;
}

}  // namespace

std::vector<Inequality> find_odd_holes(const WeightedGraph& graph, const VertexValues& point,
                                       std::span<const VertexId> starts, const Deadline& deadline) {
  OddWalks walks(graph, point);
  VertexMarks is_cut_off(graph.size(), 0);
  std::set<Vertices> seen;
  std::vector<Inequality> cuts;
  for (const VertexId start : starts) {
    if (is_cut_off[start] != 0) continue;
    deadline.check();
    Vertices hole = walks.shortest_through(start);
    if (count_of(hole) > BitSet<1>::capacity) continue;
    while (cut_at_chord(graph, hole)) {
    }
    Vertices sorted = hole;
    std::ranges::sort(sorted);
    if (hole.empty() || !seen.insert(std::move(sorted)).second) continue;
    Inequality cut = lifted(graph, point, hole);
    if (cut.violation(point) <= tolerance::factored_violation) continue;
    for (const VertexId v : hole) is_cut_off[v] = 1;
    cuts.push_back(std::move(cut));
  }
  return cuts;
}

}  // namespace subtour::mis
