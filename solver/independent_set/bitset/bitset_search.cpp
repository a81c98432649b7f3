#include "solver/independent_set/bitset/bitset_search.h"

#include <algorithm>
#include <vector>

#include "core/parallel.h"
#include "solver/independent_set/bitset/depth_first.h"

namespace subtour::mis {
namespace {

// In a step the jobs are dealt out to tasks, which share nothing until its end.
constexpr std::int32_t tasks_per_step = 32;
constexpr std::int64_t words_per_task = 2000;  // Nodes, times the words of a set.

// The last has the most neighbours, and so on among those before it. Cliques start at the front.
Vertices by_degeneracy(const WeightedGraph& graph) {
  IdVector<VertexId, double> pressures(graph.size());
  Vertices order;
  for (const VertexId v : graph.ids()) {
    order.push_back(v);
    pressures[v] = static_cast<double>(graph.weight(graph.neighbours(v)));
  }
  const auto key = [&](VertexId v) { return std::pair(pressures[v], graph.degree(v)); };
  for (auto end = order.end(); end != order.begin(); --end) {
    std::iter_swap(std::ranges::max_element(order.begin(), end, {}, key), end - 1);
    for (const VertexId u : graph.neighbours(end[-1])) pressures[u] -= graph.weight(end[-1]);
  }
  return order;
}

template <int words>
class SizedSearch final : public BitsetSearch {
 public:
  SizedSearch(const WeightedGraph& graph, Incumbent& incumbent)
      : incumbent_(incumbent), order_(by_degeneracy(graph)), jobs_(1) {
    IdVector<VertexId, int> places(graph.size());
    for (int at = 0; at < graph.size(); ++at) places[order_[at]] = at;
    for (const VertexId v : graph.ids()) {
      jobs_[0].candidates.add(places[v]);
      graph_.weights[places[v]] = graph.weight(v);
      for (const VertexId u : graph.neighbours(v)) graph_.neighbours[places[v]].add(places[u]);
    }
  }

  std::int64_t advance(std::int64_t nodes, const Deadline& deadline) override {
    solved_ = 0;
    while (nodes > 0 && !incumbent_.is_proved() && !deadline.passed()) {
      const std::int64_t share = 1 + nodes / std::min(count_of(jobs_), tasks_per_step);
      nodes -= step(std::min(share, words_per_task / words));
      if (jobs_.empty()) incumbent_.limit_to(incumbent_.weight());
    }
    return solved_;
  }

 private:
  using Task = DepthFirst<words>;

  // Returns what it has spent.
  std::int64_t step(std::int64_t nodes_per_task) {
    std::vector<Task> tasks(std::min(count_of(jobs_), tasks_per_step),
                            {.best = incumbent_.weight()});
    for (std::size_t at = 0; at < jobs_.size(); ++at)
      tasks[at % tasks.size()].stack.push_back(jobs_[at]);
    for_each_task(count_of(tasks), [&](std::int32_t at) {
      Task own = std::move(tasks[at]);  // Apart from the others, which share cache lines.
      own.run(graph_, nodes_per_task, usual_steps_per_vertex * (1 + count_of(order_)));
      tasks[at] = std::move(own);
    });
    jobs_.clear();
    std::int64_t spent = 0;
    for (const Task& task : tasks) {
      solved_ += task.nodes;
      spent += task.spent;
      jobs_.insert(jobs_.end(), task.stack.begin(), task.stack.end());
      if (!task.found) continue;
      VertexMarks set(count_of(order_), 0);
      task.found->for_each([&](int place) { set[order_[place]] = 1; });
      incumbent_.offer(std::move(set));
    }
    // The deepest go first, so that the jobs stay few.
    std::ranges::stable_sort(jobs_, {}, &Task::Job::weight);
    return spent;
  }

  Incumbent& incumbent_;
  Vertices order_;
  BitGraph<words> graph_;
  std::vector<typename Task::Job> jobs_;
  std::int64_t solved_ = 0;  // Nodes, in this call.
};

}  // namespace

std::unique_ptr<BitsetSearch> BitsetSearch::of(const WeightedGraph& graph, Incumbent& incumbent) {
  if (graph.size() <= 64) return std::make_unique<SizedSearch<1>>(graph, incumbent);
  if (graph.size() <= 256) return std::make_unique<SizedSearch<4>>(graph, incumbent);
  if (graph.size() <= 512) return std::make_unique<SizedSearch<8>>(graph, incumbent);
  return std::make_unique<SizedSearch<most_vertices / 64>>(graph, incumbent);
}

}  // namespace subtour::mis
