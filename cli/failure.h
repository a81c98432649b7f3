// What the program says and returns when an exception ends a command.
#pragma once

#include <subtour/errors.h>

#include <exception>

#include "cli/console.h"

namespace subtour::cli {

// Prints the cause, in the words of the command line. Requires a std::exception.
[[nodiscard]] ExitStatus report_failure(const std::exception_ptr& failure, const Console& console);

// Whether the library takes these options of a solve.
template <class Options>
[[nodiscard]] bool is_accepted(const Options& options) {
  try {
    check_options(options);
    return true;
  } catch (const api::ArgumentError&) {
    return false;
  }
}

}  // namespace subtour::cli
