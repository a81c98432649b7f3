#include <algorithm>
#include <csignal>
#include <iostream>

#include "cli/run.h"

int main(int argc, char** argv) {
  std::signal(SIGPIPE, SIG_IGN);  // A closed pipe is then a failed write like any other.
  std::signal(SIGXFSZ, SIG_IGN);  // So is a file that outgrows its limit.
  const std::vector<std::string> arguments(argv + std::min(argc, 1), argv + argc);
  return static_cast<int>(subtour::cli::run(arguments, std::cout, std::cerr));
}
