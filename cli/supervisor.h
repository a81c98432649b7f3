// Watches over a solving command, from before it reads until it has printed.
//
// The solver stops by itself at a limit or a signal, but reading, writing and the longest steps on
// huge instances do not. So in the real program a second thread waits a little longer, then prints
// what is known and ends the process. It also draws the progress line.
//
// Invariant: one result is printed, by the thread that first claims it under the mutex.
#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "cli/common_options.h"
#include "cli/progress_line.h"
#include "cli/report.h"
#include "io/output_file.h"
#include "solver/tour/tour.h"

namespace subtour::cli {

// What is known of a run that is cut short.
struct RunState {
  Status status;
  const Instance* instance;  // Null until it is read.
  std::optional<Progress> progress;
  RunSeconds seconds;
  const UserTour* tour = nullptr;  // The best so far, if any.
};

// The output for such a run. The second thread calls it, so it must own whatever may change.
using LastResort = std::function<std::string(const RunState&)>;

// The content of a file that shows a tour. The same holds for it.
using TourContent = std::function<std::string(const UserTour&)>;

struct Output {
  std::string path;
  OutputFile file;
};

class Supervisor {
 public:
  Supervisor(const CommonOptions& options, const Console& console, LastResort last_resort);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  [[nodiscard]] std::optional<Clock::time_point> end_time() const { return end_time_; }
  [[nodiscard]] const std::atomic<bool>* cancel() const { return cancel_; }
  [[nodiscard]] bool shows_progress() const { return shows_progress_; }
  [[nodiscard]] RunSeconds seconds() const { return {read_seconds_, console_.elapsed()}; }

  // Checks a path that the user gave, if any, against the `inputs` and the other outputs.
  [[nodiscard]] std::optional<Output> plan_output(const std::optional<std::string>& path,
                                                  const std::vector<std::string>& inputs);
  // Reads the instance, once, and keeps it.
  [[nodiscard]] const Instance& load();
  void note(const Progress& progress);
  void note(UserTour tour);
  // A run that is cut short still writes its best tour there, unless that is a pipe or a device,
  // which could hold it up for ever.
  void write_at_last_resort(const Output& output, TourContent content);
  void set_last_resort(LastResort last_resort);
  void warn(const std::string& warning);
  void write(const Output& output, std::string_view content);
  // Prints the result. In the real program it does not return.
  [[nodiscard]] ExitStatus finish(std::string_view result, Status status);

 private:
  struct Rescue {
    Output output;
    TourContent content;
  };

  void watch();
  // These require the mutex.
  [[nodiscard]] const Rescue* rescue_of(const std::string& path) const;
  [[noreturn]] void cut_short(Status status);

  const CommonOptions& options_;
  const Console& console_;
  std::optional<Clock::time_point> end_time_;
  const std::atomic<bool>* cancel_;
  bool shows_progress_;

  std::mutex mutex_;  // Guards all below.
  std::condition_variable wake_;
  LastResort last_resort_;
  std::optional<Instance> instance_;
  std::optional<double> read_seconds_;
  std::optional<Progress> progress_;
  std::optional<UserTour> tour_;
  std::vector<std::string> unwritten_;
  std::vector<Rescue> rescues_;
  ProgressLine line_;
  bool is_printing_ = false;
  bool is_over_ = false;
  std::thread watcher_;
};

}  // namespace subtour::cli
