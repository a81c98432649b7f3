// The whole program, as a function.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "cli/console.h"

namespace subtour::cli {

// `arguments` are those after the program's name.
[[nodiscard]] ExitStatus run(const std::vector<std::string>& arguments, const Console& console);

// The same inside another program, which keeps its signals and goes on afterwards.
[[nodiscard]] inline ExitStatus run(const std::vector<std::string>& arguments, std::ostream& out,
                                    std::ostream& err) {
  return run(arguments, {.out = out, .err = err});
}

}  // namespace subtour::cli
