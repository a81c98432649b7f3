// Gathers the news of all threads for the caller, who hears one piece at a time.
#pragma once

#include <functional>
#include <mutex>

#include "core/safe_bound.h"
#include "solver/common/progress.h"

namespace subtour {

class ProgressReporter {
 public:
  // The listener may be empty, and must outlive it.
  explicit ProgressReporter(const std::function<void(const Progress&)>& listener)
      : listener_(listener) {}

  template <class Change>
  void tell(const Change& change) {
    const std::scoped_lock lock(mutex_);
    change(progress_);
    if (listener_) listener_(progress_);
  }
  void enter(Phase phase) {
    tell([&](Progress& progress) { progress.phase = phase; });
  }

 private:
  const std::function<void(const Progress&)>& listener_;
  std::mutex mutex_;
  Progress progress_{.phase = Phase::graph, .round = 0, .lower_bound = -infinity};
};

}  // namespace subtour
