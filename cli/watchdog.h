// A second thread, which ends a run that overstays its time limit or a signal.
//
// The library stops by itself, but a read or a write can block for ever, and only the process as a
// whole can abandon it. So the watchdog waits a little longer than a solve should need.
//
// Invariant: either `overrun` is called or `stand_down` returns, so that one result is printed.
#pragma once

#include <subtour/run.h>

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "cli/console.h"

namespace subtour::cli {

class Watchdog {
 public:
  // Both are called on the second thread.
  struct Actions {
    std::function<void()> tick;                // A few times a second.
    std::function<void(api::Status)> overrun;  // It must end the process.
  };

  // The limit is in seconds from the console's start. Does nothing unless that owns the process.
  Watchdog(const Console& console, std::optional<double> time_limit, Actions actions);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  // From now on it waits so many seconds longer.
  void be_patient(double seconds);
  // Call it before printing the result. From then on only a signal can end the run.
  void stand_down();

 private:
  void watch();

  const Console& console_;
  double last_moment_;
  Actions actions_;

  std::mutex mutex_;  // Held during the actions, and guards what follows.
  std::condition_variable wake_;
  double more_patience_ = 0.0;
  bool is_printing_ = false;
  bool is_over_ = false;
  std::thread thread_;
};

}  // namespace subtour::cli
