#include "cli/supervisor.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <ostream>
#include <system_error>
#include <utility>

#include "cli/process.h"
#include "io/input_error.h"

namespace subtour::cli {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

// Longer than the solver needs to stop, and shorter than the program promises: 0.5 s or 10% past
// the limit, and a second after a signal.
constexpr Clock::duration patience_after_limit = 420ms;
constexpr int patience_percent = 8;
constexpr Clock::duration patience_after_signal = 900ms;

constexpr Clock::duration watch_interval = 10ms;
constexpr Clock::duration redraw_interval = 200ms;

// Whether writing to one path would replace what was written to the other.
bool collide(const std::string& a, const std::string& b) {
  std::error_code error;
  if (fs::is_other(a, error)) return false;
  const auto resolved = [&](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(path, error), error);
  };
  return resolved(a) == resolved(b) && !error;
}

}  // namespace

Supervisor::Supervisor(const CommonOptions& options, const Console& console, LastResort last_resort)
    : options_(options),
      console_(console),
      end_time_(time_after(console.start, options.time_limit)),
      cancel_(console.owns_process ? &defer_interrupts() : nullptr),
      shows_progress_(console.owns_process && !options.quiet && ::isatty(STDERR_FILENO) != 0),
      last_resort_(std::move(last_resort)),
      line_(console.err) {
  if (!console.owns_process) return;
  try {
    watcher_ = std::thread([this] { watch(); });
  } catch (const std::system_error& error) {
    throw std::runtime_error("cannot start a thread, for lack of memory or of processes: " +
                             error.code().message());
  }
}

Supervisor::~Supervisor() {
  {
    const std::scoped_lock lock(mutex_);
    is_over_ = true;
    line_.erase();
  }
  wake_.notify_one();
  if (watcher_.joinable()) watcher_.join();
}

std::optional<Output> Supervisor::plan_output(const std::optional<std::string>& path,
                                              const std::vector<std::string>& inputs) {
  if (!path) return std::nullopt;
  if (console_.owns_process) clean_up_beside(*path);
  Output output{*path, OutputFile(*path, inputs)};
  for (const std::string& other : unwritten_) {
    if (collide(*path, other)) throw InputError(*path, "is named for two outputs");
  }
  const std::scoped_lock lock(mutex_);
  unwritten_.push_back(*path);
  return output;
}

const Instance& Supervisor::load() {
  // Ctrl-C also ends a program that feeds this one, so what came may be a part of the instance.
  const auto distrust_broken_pipe = [&] {
    std::error_code ignored;
    const std::string path = options_.file == "-" ? "/dev/stdin" : options_.file;
    if (cancel_ == nullptr || !*cancel_ || fs::is_regular_file(path, ignored)) return;
    const std::scoped_lock lock(mutex_);
    cut_short(Status::interrupted);
  };
  LoadedInstance loaded;
  try {
    loaded = load_instance(options_);
  } catch (const InputError&) {
    distrust_broken_pipe();
    throw;
  }
  distrust_broken_pipe();
  for (const std::string& warning : loaded.warnings) warn(warning);
  const std::scoped_lock lock(mutex_);
  read_seconds_ = console_.elapsed();
  return instance_.emplace(std::move(loaded.instance));
}

void Supervisor::note(const Progress& progress) {
  const std::scoped_lock lock(mutex_);
  progress_ = progress;
}

void Supervisor::note(UserTour tour) {
  const std::scoped_lock lock(mutex_);
  tour_ = std::move(tour);
}

void Supervisor::write_at_last_resort(const Output& output, TourContent content) {
  std::error_code ignored;
  if (fs::is_other(output.path, ignored)) return;
  const std::scoped_lock lock(mutex_);
  rescues_.push_back({output, std::move(content)});
}

void Supervisor::set_last_resort(LastResort last_resort) {
  const std::scoped_lock lock(mutex_);
  last_resort_ = std::move(last_resort);
}

void Supervisor::warn(const std::string& warning) {
  const std::scoped_lock lock(mutex_);
  line_.erase();
  print_warning(options_, console_, warning);
}

void Supervisor::write(const Output& output, std::string_view content) {
  std::unique_lock lock(mutex_);
  line_.erase();  // The file may be the terminal.
  // The second thread waits for a file that it would otherwise write too.
  if (rescue_of(output.path) == nullptr) lock.unlock();
  output.file.write(content);
  if (!lock.owns_lock()) lock.lock();
  std::erase(unwritten_, output.path);
}

ExitStatus Supervisor::finish(std::string_view result, Status status) {
  {
    const std::scoped_lock lock(mutex_);
    is_printing_ = true;
    line_.erase();
  }
  return console_.finish(result, exit_status_of(status));
}

void Supervisor::watch() {
  Clock::time_point last_moment = Clock::time_point::max();
  if (end_time_) {
    const Clock::duration limit = *end_time_ - console_.start;
    last_moment = *end_time_ + std::max(patience_after_limit, limit / 100 * patience_percent);
  }
  Clock::time_point next_redraw = console_.start + redraw_interval;
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, watch_interval, [&] { return is_over_; })) {
    const Clock::time_point now = Clock::now();
    const std::optional<Clock::time_point> signal = interrupt_time();
    const bool must_answer = signal && now >= *signal + patience_after_signal;
    if (is_printing_) {
      // Only a reader that has stopped reading holds the result up for this long.
      if (signal && now >= *signal + 2 * patience_after_signal) exit_now(ExitStatus::interrupted);
    } else if (must_answer || now >= last_moment) {
      cut_short(signal ? Status::interrupted : Status::time_limit);
    } else if (shows_progress_ && now >= next_redraw) {
      line_.show(progress_text(instance_.has_value(), progress_, console_.elapsed()));
      next_redraw = now + redraw_interval;
    }
  }
}

const Supervisor::Rescue* Supervisor::rescue_of(const std::string& path) const {
  const auto found = std::ranges::find_if(
      rescues_, [&](const Rescue& rescue) { return rescue.output.path == path; });
  return found == rescues_.end() ? nullptr : &*found;
}

void Supervisor::cut_short(Status status) {
  line_.erase();
  ExitStatus exit_status = exit_status_of(status);
  for (const std::string& path : unwritten_) {
    const Rescue* const rescue = rescue_of(path);
    if (rescue == nullptr || !tour_) {
      print_warning(options_, console_, path + " was not written, as the run was stopped");
      continue;
    }
    try {
      rescue->output.file.write(rescue->content(*tour_));
    } catch (const std::exception& error) {
      exit_status = console_.fail(ExitStatus::failure, error.what());
    }
  }
  console_.out << last_resort_(
      {status, instance_ ? &*instance_ : nullptr, progress_, seconds(), tour_ ? &*tour_ : nullptr});
  exit_now(console_.flush(exit_status));
}

}  // namespace subtour::cli
