// One run of a solving command, from before it reads until it has printed.
//
// It keeps what is known so far. From that the watchdog's thread draws the progress line and, as a
// last resort, writes the files and prints a result.
#pragma once

#include <subtour/read.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "cli/common_options.h"
#include "cli/output_set.h"
#include "cli/progress_line.h"
#include "cli/run_state.h"
#include "cli/watchdog.h"

namespace subtour::cli {

// The output of a run that is cut short. The second thread calls it, so it must own what it uses.
using LastResort = std::function<std::string(const RunState&)>;

class Session {
 public:
  Session(const CommonOptions& options, const Console& console, LastResort last_resort);

  // Sets what the options of all solves have. Call it just before the solve, as time runs.
  template <class Options>
  void set_limits(Options& asked) const {
    if constexpr (requires { asked.pivot_rule; }) asked.pivot_rule = options_.pivot_rule;
    asked.threads = options_.threads;
    asked.cancel = cancel_;
    if (options_.time_limit) {
      asked.time_limit = std::max(0.0, *options_.time_limit - console_.elapsed());
    }
  }
  [[nodiscard]] bool shows_progress() const { return shows_progress_; }
  [[nodiscard]] RunState state(api::Status status) const;
  // The best tour that was noted, or null. Throws std::logic_error unless the verifier accepts it.
  // Requires the mutex, or that no solve is running.
  [[nodiscard]] const api::Tour* verified_tour() const;

  // Calls what reads the input, once, and prints the warnings that it returns.
  void read(const std::function<std::vector<std::string>()>& load);
  // Reads the problem, once, and keeps it.
  [[nodiscard]] const api::LoadedProblem& load();
  void note(const api::Shape& shape);
  void note(const api::Progress& progress);
  void note(api::Tour tour);
  // The progress of a solve that is not for tours.
  void note(std::string standing);
  // If the run is cut short from now on, it reports this and no result.
  void note_failure(const std::exception_ptr& failure);
  void set_last_resort(LastResort last_resort);
  void warn(const std::string& warning);

  // For a run whose result is worth more than a punctual end: a proof, a checkpoint, or the first
  // answer for a large input.
  void allow_late_end();

  // These three are as in OutputSet.
  void add_output(const std::string& path, const std::vector<std::string>& inputs);
  void allow_rescue(const std::string& path, const TourContent& content);
  void write(const std::string& path, std::string_view content);

  // Prints the result. In the real program it does not return.
  [[nodiscard]] ExitStatus finish(std::string_view result, api::Status status);

 private:
  void show_progress();
  void erase_progress();
  [[noreturn]] void cut_short(api::Status status);
  // These require the mutex.
  [[nodiscard]] RunState known_state(api::Status status) const;
  [[nodiscard]] ExitStatus save_and_print(api::Status status);

  const CommonOptions& options_;
  const Console& console_;
  const std::atomic<bool>* cancel_;
  bool shows_progress_;
  OutputSet outputs_;

  mutable std::mutex mutex_;  // Guards all from here to the watchdog.
  LastResort last_resort_;
  std::optional<api::LoadedProblem> loaded_;
  std::optional<double> read_seconds_;
  std::optional<api::Shape> shape_;
  std::optional<api::Progress> progress_;
  std::string standing_;
  std::optional<api::Tour> tour_;
  std::exception_ptr failure_;
  ProgressLine line_;

  Watchdog watchdog_;  // Last, as its thread uses the rest.
};

}  // namespace subtour::cli
