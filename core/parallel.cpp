#include "core/parallel.h"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>

namespace subtour {

void with_threads(int threads, const std::function<void()>& work) {
  const int cores = tbb::info::default_concurrency();
  tbb::task_arena(threads == 0 ? cores : std::min(threads, cores)).execute(work);
}

void for_each_task(std::int32_t count, const std::function<void(std::int32_t)>& task) {
  if (count <= 1 || tbb::this_task_arena::max_concurrency() == 1) {
    for (std::int32_t at = 0; at < count; ++at) task(at);
    return;
  }
  tbb::parallel_for(0, count, task, tbb::simple_partitioner());
}

void run_spawning(const std::function<std::int32_t()>& task) {
  tbb::task_group group;
  const std::function<void()> turn = [&] {
    // A thread that waits within one call must not take up another meanwhile.
    for (std::int32_t more = tbb::this_task_arena::isolate(task); more > 0; --more) group.run(turn);
  };
  group.run_and_wait(turn);
}

void for_each_chunk(std::int32_t items, std::int32_t chunk_size,
                    const std::function<void(const Chunk&)>& task) {
  for_each_task(chunk_count(items, chunk_size), [&](std::int32_t at) {
    task({.task = at, .first = at * chunk_size, .last = std::min(items, (at + 1) * chunk_size)});
  });
}

}  // namespace subtour
