#include "solver/independent_set/heuristic/windows.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/parallel.h"
#include "core/random_stream.h"

namespace subtour::mis {
namespace {

// Grows breadth first among the vertices that are not spent, and spends all that it touches.
Vertices window_at(const WeightedGraph& graph, const VertexMarks& set, VertexId centre,
                   std::int32_t size, VertexMarks& is_spent) {
  Vertices ball = {centre};
  is_spent[centre] = 1;
  std::int32_t inner = 0;
  for (; inner < std::min(count_of(ball), size); ++inner) {
    for (const VertexId u : graph.neighbours(ball[inner])) {
      if (std::exchange(is_spent[u], 1) == 0) ball.push_back(u);
    }
  }
  ball.resize(inner);
  std::ranges::sort(ball);
  const auto is_chosen_outside = [&](VertexId u) {
    return set[u] != 0 && !std::ranges::binary_search(ball, u);
  };
  Vertices window;
  for (const VertexId v : ball) {
    if (std::ranges::none_of(graph.neighbours(v), is_chosen_outside)) window.push_back(v);
  }
  return window;
}

}  // namespace

void improve_windows(const WeightedGraph& graph, Incumbent& incumbent, std::int32_t size,
                     std::int32_t count, std::uint64_t seed, const WindowSolver& solver,
                     const Deadline& deadline) {
  VertexMarks set = *incumbent.set();
  VertexMarks is_spent(graph.size(), 0);
  RandomStream random(seed);
  std::vector<Vertices> windows;
  for (std::int32_t tries = 0; tries < 4 * count && count_of(windows) < count; ++tries) {
    const VertexId centre{random.below(graph.size())};
    if (is_spent[centre] == 0) windows.push_back(window_at(graph, set, centre, size, is_spent));
  }
  for_each_task(count_of(windows), [&](std::int32_t at) {
    if (deadline.passed()) return;
    const VertexMarks own = solver(graph.induced(windows[at]), scramble(seed) + at);
    for (const VertexId v : own.ids()) set[windows[at][index_of(v)]] = own[v];
  });
  incumbent.offer(std::move(set));
}

}  // namespace subtour::mis
