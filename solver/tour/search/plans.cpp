#include "solver/tour/search/plans.h"

namespace subtour {

// Domino-parity, mod-3 and Gomory cuts lift the bound too little for their time.
NodePlan plan_for(bool is_root, double gap, double cutoff) {
  NodePlan plan{.kicks_per_city = is_root ? 0.3 : 0.1};
  plan.cuts.stages = {
      {Family::combs, Family::tightened, Family::block_blossoms, Family::blossoms, Family::mod_2}};
  plan.cuts.least_gain = gap * (is_root ? 0.02 : 0.1);
  plan.cuts.most_rounds = is_root ? 4 : 3;
  plan.cuts.cutoff = cutoff;
  return plan;
}

}  // namespace subtour
