#include "solver/independent_set/reduce/trace.h"

#include <algorithm>

namespace subtour::mis {

void Trace::note(Rule rule, const Step& step) {
  note(rule);
  steps_.push_back({count_of(step.causes), count_of(step.then), step.otherwise});
  lists_.insert(lists_.end(), step.causes.begin(), step.causes.end());
  lists_.insert(lists_.end(), step.then.begin(), step.then.end());
  offset_ += step.offset;
}

void Trace::lift(VertexMarks& set) const {
  std::span<const VertexId> lists = lists_;
  const auto take_last = [&](std::int32_t count) {
    const std::span<const VertexId> last = lists.last(count);
    lists = lists.first(lists.size() - count);
    return last;
  };
  for (std::size_t at = steps_.size(); at-- > 0;) {
    const Stored& step = steps_[at];
    const std::span<const VertexId> then = take_last(step.then_count);
    const bool is_caused =
        std::ranges::any_of(take_last(step.cause_count), [&](VertexId v) { return set[v] != 0; });
    if (step.otherwise != no_vertex) set[step.otherwise] = is_caused ? 0 : 1;
    if (!is_caused) continue;
    for (const VertexId v : then) set[v] = 1;
  }
}

}  // namespace subtour::mis
