// How much effort the search spends on what. All of it is tuned by measurement.
#pragma once

#include "solver/cuts/cut_rounds.h"

namespace subtour {

struct NodePlan {
  CutPlan cuts;
  double kicks_per_city;  // For the heuristic that follows the point.
};

// `gap` is from the node's LP up to the best tour.
[[nodiscard]] NodePlan plan_for(bool is_root, double gap, double cutoff);

}  // namespace subtour
