#include "solver/tour/search/plans.h"

namespace subtour {

NodePlan plan_for(const CutContext& context, bool is_root, double gap, double cutoff) {
  NodePlan plan{.cuts = {.stages = {{Family::tightened, Family::block_blossoms, Family::blossoms,
                                     Family::combs}},
                         .cutoff = cutoff}};
  plan.cuts.least_gain = gap * (is_root ? 0.02 : 0.1);
  plan.cuts.most_rounds = is_root ? 4 : 3;
  plan.weak_passes = is_root ? 1 : 1;
  plan.kicks_per_city = is_root ? 0.3 : 0.1;
  static_cast<void>(context);
  const int x = is_root ? 0 : 0;
  std::vector<Family> more;
  if (x & 1) more.push_back(Family::domino_parity);
  if (x & 2) more.push_back(Family::mod_2);
  if (x & 4) more.push_back(Family::mod_3);
  if (x & 8)
    plan.cuts.stages[0].insert(plan.cuts.stages[0].end(), more.begin(), more.end());
  else if (x)
    plan.cuts.stages.push_back(more);
  if (x & 16) std::erase(plan.cuts.stages[0], Family::blossoms);
  return plan;
}

}  // namespace subtour
