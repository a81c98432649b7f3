#include "solver/tour/state/saver.h"

#include <utility>

namespace subtour {

Saver::Saver(Clock::duration interval, std::function<void()> save)
    : thread_([this, interval, save = std::move(save)] { run(interval, save); }) {}

void Saver::run(Clock::duration interval, const std::function<void()>& save) {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, interval, [&] { return is_stopped_; })) {
    lock.unlock();
    try {
      save();
    } catch (...) {
      lock.lock();
      failure_ = std::current_exception();
      return;
    }
    lock.lock();
  }
}

void Saver::stop() {
  {
    const std::lock_guard lock(mutex_);
    is_stopped_ = true;
  }
  wake_.notify_one();
  if (thread_.joinable()) thread_.join();
}

void Saver::check() {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace subtour
