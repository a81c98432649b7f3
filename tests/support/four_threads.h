#pragma once

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <functional>

namespace subtour {

// However few cores there are. The limit is raised once, so that the workers stay between calls.
inline void on_four_threads(const std::function<void()>& work) {
  static const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 4);
  tbb::task_arena(4).execute(work);
}

}  // namespace subtour
