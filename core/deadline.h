// When a run must stop: at a time, or when another thread or a signal handler says so.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <limits>
#include <optional>

namespace subtour {

using Clock = std::chrono::steady_clock;

// Nothing for no limit, or for one so far off that it would overflow the clock.
[[nodiscard]] inline std::optional<Clock::time_point> time_after(Clock::time_point start,
                                                                 std::optional<double> seconds) {
  constexpr double for_ever = 1e9;
  if (!seconds || *seconds > for_ever) return std::nullopt;
  return start +
         std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(*seconds));
}

// Thrown only between steps, so whatever was being worked on is left consistent.
class Stopped : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "the run was stopped"; }
};

class Deadline {
 public:
  Deadline() = default;  // Never passes.
  Deadline(std::optional<Clock::time_point> end, const std::atomic<bool>* cancel)
      : end_(end), cancel_(cancel) {}

  // A cancellation still counts at once.
  [[nodiscard]] Deadline shifted_by(Clock::duration shift) const {
    Deadline later = *this;
    if (later.end_) *later.end_ += shift;
    return later;
  }

  // It also passes so many seconds from now.
  [[nodiscard]] Deadline within(double seconds) const {
    Deadline sooner = *this;
    const std::optional<Clock::time_point> end = time_after(Clock::now(), seconds);
    if (end && (!end_ || *end < *end_)) sooner.end_ = end;
    return sooner;
  }
  [[nodiscard]] double seconds_left() const {
    return end_ ? std::chrono::duration<double>(*end_ - Clock::now()).count()
                : std::numeric_limits<double>::infinity();
  }

  // It also passes once the work has become needless, which is no cancellation.
  [[nodiscard]] Deadline unless_needless(const std::atomic<bool>& is_needless) const {
    Deadline sooner = *this;
    sooner.is_needless_ = &is_needless;
    return sooner;
  }

  [[nodiscard]] bool cancelled() const { return cancel_ != nullptr && cancel_->load(); }
  [[nodiscard]] bool passed() const {
    return cancelled() || (is_needless_ != nullptr && is_needless_->load()) ||
           (end_ && Clock::now() >= *end_);
  }

  void check() const {
    if (passed()) throw Stopped();
  }

 private:
  std::optional<Clock::time_point> end_;
  const std::atomic<bool>* cancel_ = nullptr;
  const std::atomic<bool>* is_needless_ = nullptr;
};

// Adds its own lifetime to a count of seconds.
class Stopwatch {
 public:
  explicit Stopwatch(double& seconds) : seconds_(seconds) {}
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() { seconds_ += std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  double& seconds_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace subtour
