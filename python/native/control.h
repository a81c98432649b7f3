// What a solve shares with the thread that watches it: a flag to stop it, and its latest news.
#pragma once

#include <subtour/subtour.h>

#include <atomic>
#include <chrono>
#include <mutex>
#include <optional>
#include <utility>

namespace subtour::python {

// One thread puts values, and another takes the latest.
template <class Value>
class Mailbox {
 public:
  void put(Value value) {
    const std::lock_guard lock(mutex_);
    value_ = std::move(value);
  }
  [[nodiscard]] std::optional<Value> take() {
    const std::lock_guard lock(mutex_);
    return std::exchange(value_, std::nullopt);
  }

 private:
  std::mutex mutex_;
  std::optional<Value> value_;
};

struct Control {
  std::atomic<bool> cancel = false;
  Mailbox<api::Progress> progress;
  Mailbox<api::SetProgress> set_progress;
  Mailbox<api::PlanProgress> plan_progress;
  Mailbox<api::Tour> tour;
  Mailbox<api::SearchState> state;
};

// Sets `cancel` at the end of the first node after the search has had so many seconds. Unlike a
// time limit, this wastes no work and leaves the heuristic no share of it.
class SearchBudget {
 public:
  SearchBudget(double seconds, std::atomic<bool>& cancel) : seconds_(seconds), cancel_(&cancel) {}

  void operator()(const api::Progress& progress) {
    const Clock::time_point now = Clock::now();
    if (!start_ && progress.phase == "search") start_ = now;
    const bool has_ended_node = std::exchange(nodes_, progress.nodes) < progress.nodes;
    if (has_ended_node && now - start_.value_or(now) >= seconds_) *cancel_ = true;
  }

 private:
  using Clock = std::chrono::steady_clock;

  std::chrono::duration<double> seconds_;
  std::atomic<bool>* cancel_;
  std::optional<Clock::time_point> start_;
  std::int64_t nodes_ = 0;
};

}  // namespace subtour::python
