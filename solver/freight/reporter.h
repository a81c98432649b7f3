// Passes on the progress of a solve for freight, but not too often.
#pragma once

#include <mutex>

#include "solver/freight/freight.h"

namespace subtour::freight {

// Any thread may use it, as often as it likes.
class Reporter {
 public:
  explicit Reporter(const Options& options) : options_(options) {}

  void tell(const Standing& standing) {
    if (!options_.progress) return;
    const std::lock_guard lock(mutex_);
    if (!pause_.passed()) return;
    pause_ = Deadline().within(seconds_between);
    options_.progress(standing);
  }

 private:
  static constexpr double seconds_between = 0.25;

  const Options& options_;
  std::mutex mutex_;
  Deadline pause_ = Deadline().within(0.0);
};

}  // namespace subtour::freight
