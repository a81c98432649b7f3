// The plain cuts that a point meets with equality, as far as they are cheap to find.
#pragma once

#include <span>
#include <vector>

#include "separation/cut.h"
#include "separation/incidence.h"

namespace subtour {

// Those of the given cuts, and the subtour cuts of their sets and of the sets that shrinking and
// growing show. They are normalised and distinct. Single cities and 1-edges are left out.
[[nodiscard]] std::vector<Cut> find_tight_rows(const Support& point,
                                               std::span<const Cut* const> cuts);

}  // namespace subtour
