#include "cli/console.h"

#include <subtour/text.h>

#include <cerrno>
#include <ostream>
#include <string>
#include <system_error>

#include "cli/process.h"

namespace subtour::cli {

double Console::elapsed(Clock::time_point until) const {
  return std::chrono::duration<double>(until - start).count();
}

ExitStatus Console::fail(ExitStatus status, std::string_view message) const {
  err << "subtour: " << api::printable(message) << '\n';
  return status;
}

ExitStatus Console::flush(ExitStatus status) const {
  if (out.flush()) return status;
  const int cause = owns_process ? errno : 0;
  std::string message = "cannot write to standard output";
  if (cause != 0) message += ": " + std::generic_category().message(cause);
  return fail(ExitStatus::failure, message);
}

ExitStatus Console::finish(std::string_view result, ExitStatus status) const {
  out << result;
  if (owns_process) exit_now(flush(status));
  return status;
}

}  // namespace subtour::cli
