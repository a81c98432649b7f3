// What belongs to the process as a whole: signals, standard streams, and the ways to end at once.
#pragma once

#include <atomic>
#include <optional>
#include <string>

#include "cli/console.h"
#include "cli/exit_status.h"

namespace subtour::cli {

// Call it once, first of all. From then on SIGINT and SIGTERM end the process as interrupted, and a
// failure that no caller can catch ends it with a message. So does a closed standard output, now.
void prepare_process();

// From now on SIGINT and SIGTERM only set the flag that is returned.
[[nodiscard]] const std::atomic<bool>& defer_interrupts();
// When the first such signal came.
[[nodiscard]] std::optional<Clock::time_point> interrupt_time();

// Tells `exit_now` to remove the temporary file that an OutputFile of this path may have open.
void clean_up_beside(const std::string& output_path);

// Flushes nothing, frees nothing, and waits for no thread.
[[noreturn]] void exit_now(ExitStatus status);

}  // namespace subtour::cli
