// Runs the program inside the test's process.
#pragma once

#include <sstream>
#include <string>
#include <vector>

#include "cli/run.h"

namespace subtour {

struct ProgramRun {
  int status;
  std::string out;
  std::string err;
};

inline ProgramRun run_program(const std::vector<std::string>& arguments) {
  std::ostringstream out;
  std::ostringstream err;
  const cli::ExitStatus status = cli::run(arguments, out, err);
  return {.status = static_cast<int>(status), .out = out.str(), .err = err.str()};
}

}  // namespace subtour
