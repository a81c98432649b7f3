// What holds in the general simplex after every pivot, recomputed from the definitions. Each
// function describes the first defect that it finds. They are meant for small LPs.
#pragma once

#include <optional>
#include <string>

#include "simplex/general/lp.h"

namespace subtour::general {

// There is a basic variable for each row, and every other is where its state says. The values
// satisfy the equations and give the objective. Reduced costs follow from the duals, and are 0 if
// basic. If there are factors, they invert the basis from both sides.
[[nodiscard]] std::optional<std::string> find_defect(const Lp& lp);

// For the primal method: every variable is within its bounds.
[[nodiscard]] std::optional<std::string> find_primal_infeasibility(const Lp& lp);
// For the dual method: no variable would gain by entering.
[[nodiscard]] std::optional<std::string> find_dual_infeasibility(const Lp& lp);

}  // namespace subtour::general
