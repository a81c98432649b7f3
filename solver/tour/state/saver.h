// A thread that calls a function at intervals, while others do the work that it saves.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

#include "core/deadline.h"

namespace subtour {

class Saver {
 public:
  // The interval runs from the end of each call. A call that throws is the last.
  Saver(Clock::duration interval, std::function<void()> save);
  Saver(const Saver&) = delete;
  Saver& operator=(const Saver&) = delete;
  ~Saver() { stop(); }

  // Waits for a call that is under way, and makes no more.
  void stop();
  // Throws what a call has thrown, if anything.
  void check();

 private:
  void run(Clock::duration interval, const std::function<void()>& save);

  std::mutex mutex_;
  std::condition_variable wake_;
  bool is_stopped_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace subtour
