// Which separators run, and what each is told about the LP.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "separation/incidence.h"
#include "solver/cuts/cut_lp.h"

namespace subtour {

enum class Family : std::uint8_t {
  block_blossoms,
  blossoms,
  tightened,
  combs,
  domino_parity,
  mod_2,
  mod_3,
  gomory
};

// The families run side by side, and the result does not depend on the threads. Rounded cuts are
// left out until there is a reserve, as they can be priced only on a list.
[[nodiscard]] std::vector<Cut> separate(std::span<const Family> families, const Support& point,
                                        CutLp& lp, std::uint64_t seed);

}  // namespace subtour
