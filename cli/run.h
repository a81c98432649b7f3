// The whole program, as a function.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "cli/exit_status.h"

namespace subtour::cli {

// `arguments` are those after the program's name. The result goes to `out`; warnings and errors go
// to `err`.
[[nodiscard]] ExitStatus run(const std::vector<std::string>& arguments, std::ostream& out,
                             std::ostream& err);

}  // namespace subtour::cli
