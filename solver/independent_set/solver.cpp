#include "solver/independent_set/solver.h"

#include <algorithm>
#include <utility>

#include "core/parallel.h"

namespace subtour::mis {

Solver::Solver(const WeightedGraph& graph, const Settings& settings, const Deadline& deadline)
    : graph_(graph) {
  Kernel kernel = settings.methods.reductions ? kernel_of(graph, deadline) : plain_kernel_of(graph);
  trace_ = std::move(kernel.trace);
  originals_ = kernel.graph.components(VertexMarks(kernel.graph.size(), 1));
  std::ranges::stable_sort(originals_, std::greater(), &Vertices::size);
  parts_.resize(originals_.size());
  for_each_task(count_of(parts_), [&](std::int32_t at) {
    parts_[at] = std::make_unique<Part>(kernel.graph.induced(originals_[at]), settings);
    for (VertexId& v : originals_[at]) v = kernel.originals[index_of(v)];
  });
  for (const std::unique_ptr<Part>& part : parts_) {
    if (!part->is_over()) open_.push_back(part.get());
  }
}

void Solver::take_turns(std::int32_t count, const Deadline& deadline) {
  for (; count > 0 && !is_over() && !deadline.passed(); --count) {
    for_each_task(count_of(open_), [&](std::int32_t at) {
      if (!deadline.passed()) open_[at]->take_turn(deadline);
    });
    std::erase_if(open_, [](const Part* part) { return part->is_over(); });
  }
}

std::int64_t Solver::weight() const {
  std::int64_t sum = trace_.offset();
  for (const std::unique_ptr<Part>& part : parts_) sum += part->incumbent().weight();
  return sum;
}

std::int64_t Solver::bound() const {
  std::int64_t sum = trace_.offset();
  for (const std::unique_ptr<Part>& part : parts_) sum += part->incumbent().bound();
  return sum;
}

search::Failure Solver::failure() const {
  for (const std::unique_ptr<Part>& part : parts_) {
    if (part->is_over() && !part->incumbent().is_proved()) return part->failure();
  }
  return search::Failure::none;
}

VertexMarks Solver::set() const {
  VertexMarks set(graph_.size(), 0);
  for (std::size_t at = 0; at < parts_.size(); ++at) {
    for (const VertexId v : members_of(*parts_[at]->incumbent().set()))
      set[originals_[at][index_of(v)]] = 1;
  }
  trace_.lift(set);
  make_maximal(graph_, set);
  return set;
}

Effort Solver::effort() const {
  Effort sum;
  for (const std::unique_ptr<Part>& part : parts_) sum += part->effort();
  return sum;
}

}  // namespace subtour::mis
