// Which separators run, and what each is told about the LP.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/rounds.h"
#include "separation/incidence.h"
#include "solver/cuts/tour_model.h"

namespace subtour {

enum class Family : std::uint8_t {
  block_blossoms,
  blossoms,
  tightened,
  quick_combs,  // Enough beside zero-half cuts.
  combs,
  domino_parity,
  zero_half,
  mod_3,
  gomory
};

// The families run side by side, and the result does not depend on the threads. Rounded cuts are
// left out until the model's pricer has survivors.
[[nodiscard]] std::vector<Cut> separate(std::span<const Family> families, const Support& point,
                                        const TourModel& model, const search::NodeLp& lp,
                                        std::uint64_t seed);

// A plan with a stage for each list of families. The model must outlive it.
[[nodiscard]] search::CutPlan plan_with(const std::vector<std::vector<Family>>& stages,
                                        const TourModel& model);

}  // namespace subtour
