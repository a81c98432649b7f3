#pragma once

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <functional>

namespace subtour {

// However few cores there are. The arena lasts, as on a busy machine workers can take seconds to
// move on to a new one.
inline void on_four_threads(const std::function<void()>& work) {
  static const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 4);
  static tbb::task_arena arena(4);
  arena.execute(work);
}

}  // namespace subtour
