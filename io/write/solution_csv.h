// The point of an LP as a table of edges. docs/output.md defines the format.
#pragma once

#include <string>

#include "core/instance.h"
#include "core/lp_solution.h"
#include "io/numbering.h"

namespace subtour {

// One row for each edge above 0 between the user's cities.
[[nodiscard]] std::string solution_csv(const Instance& instance, const LpSolution& solution,
                                       const Numbering& numbering = {});

}  // namespace subtour
