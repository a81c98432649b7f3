#include "cli/watchdog.h"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "cli/process.h"

namespace subtour::cli {
namespace {

// In seconds. Just short of what the program promises: 0.5 s or 10% past the limit, and a second
// after a signal.
constexpr double patience_after_limit = 0.42;
constexpr double patience_share = 0.08;
constexpr double patience_after_signal = 0.9;

constexpr double tick_interval = 0.2;
constexpr std::chrono::milliseconds watch_interval{10};
constexpr double never = std::numeric_limits<double>::infinity();

double last_moment(std::optional<double> limit) {
  return limit ? *limit + std::max(patience_after_limit, patience_share * *limit) : never;
}

}  // namespace

Watchdog::Watchdog(const Console& console, std::optional<double> time_limit, Actions actions)
    : console_(console), last_moment_(last_moment(time_limit)), actions_(std::move(actions)) {
  if (!console.owns_process) return;
  try {
    thread_ = std::thread([this] { watch(); });
  } catch (const std::system_error& error) {
    throw std::runtime_error("cannot start a thread, for lack of memory or of processes: " +
                             error.code().message());
  }
}

Watchdog::~Watchdog() {
  {
    const std::scoped_lock lock(mutex_);
    is_over_ = true;
  }
  wake_.notify_one();
  if (thread_.joinable()) thread_.join();
}

void Watchdog::be_patient(double seconds) {
  const std::scoped_lock lock(mutex_);
  more_patience_ = seconds;
}

void Watchdog::stand_down() {
  const std::scoped_lock lock(mutex_);
  is_printing_ = true;
}

void Watchdog::watch() {
  double next_tick = tick_interval;
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, watch_interval, [&] { return is_over_; })) {
    const double now = console_.elapsed();
    const std::optional<Clock::time_point> signal = interrupt_time();
    const double since_signal = signal ? now - console_.elapsed(*signal) : 0.0;
    if (is_printing_) {
      // Only a reader that has stopped reading holds the result up for this long.
      if (since_signal >= 2 * patience_after_signal + more_patience_)
        exit_now(ExitStatus::interrupted);
    } else if (since_signal >= patience_after_signal + more_patience_ ||
               now >= last_moment_ + more_patience_) {
      actions_.overrun(signal ? api::Status::cancelled : api::Status::time_limit);
    } else if (now >= next_tick) {
      actions_.tick();
      next_tick = now + tick_interval;
    }
  }
}

}  // namespace subtour::cli
