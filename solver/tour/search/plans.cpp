#include "solver/tour/search/plans.h"

namespace subtour {

NodePlan plan_for(const CutContext& context, bool is_root, double gap, double cutoff) {
  NodePlan plan{.cuts = {.stages = {{Family::tightened, Family::block_blossoms, Family::blossoms,
                                     Family::combs}},
                         .cutoff = cutoff}};
  plan.cuts.least_gain = gap * (is_root ? 0.003 : 0.05);
  plan.cuts.most_rounds = is_root ? 4 : 3;
  plan.weak_passes = is_root ? 2 : 1;
  plan.kicks_per_city = is_root ? 0.5 : 0.2;
  static_cast<void>(context);
  return plan;
}

}  // namespace subtour
