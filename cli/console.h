// Where a run prints, and when it began.
#pragma once

#include <chrono>
#include <iosfwd>
#include <string_view>

#include "cli/exit_status.h"

namespace subtour::cli {

using Clock = std::chrono::steady_clock;

struct Console {
  std::ostream& out;  // The result.
  std::ostream& err;  // Progress, warnings and errors.
  // Whether these are the standard streams, and the run may take signals and end the process.
  bool owns_process = false;
  Clock::time_point start = Clock::now();

  [[nodiscard]] double elapsed(Clock::time_point until = Clock::now()) const;  // In seconds.
  // Prints the message, and returns `status`.
  [[nodiscard]] ExitStatus fail(ExitStatus status, std::string_view message) const;
  // Flushes `out`. Returns `status` if all of it arrived, and otherwise says so and fails.
  [[nodiscard]] ExitStatus flush(ExitStatus status) const;
  // Prints the result and flushes. Then it ends a process that it owns, without freeing memory.
  [[nodiscard]] ExitStatus finish(std::string_view result, ExitStatus status) const;
};

}  // namespace subtour::cli
