#include <algorithm>
#include <iostream>

#include "cli/process.h"
#include "cli/run.h"

int main(int argc, char** argv) {
  const subtour::cli::Console console{.out = std::cout, .err = std::cerr, .owns_process = true};
  subtour::cli::prepare_process();
  const std::vector<std::string> arguments(argv + std::min(argc, 1), argv + argc);
  subtour::cli::exit_now(subtour::cli::run(arguments, console));
}
