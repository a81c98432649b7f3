// How a solve for freight tells its progress, and how it has ended.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <mutex>

#include "solver/freight/freight.h"

namespace subtour::freight {

[[nodiscard]] inline bool is_within_gap(std::int64_t value, std::int64_t bound, double gap) {
  return std::abs(value - bound) <= gap * std::min(value, bound);
}

[[nodiscard]] inline Status status_of(const Standing& standing, const Options& options) {
  if (options.deadline.cancelled()) return Status::interrupted;
  if (standing.value == standing.bound) return Status::optimal;
  if (standing.value && is_within_gap(*standing.value, standing.bound, options.gap))
    return Status::feasible;
  return options.deadline.passed() ? Status::time_limit : Status::feasible;
}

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
