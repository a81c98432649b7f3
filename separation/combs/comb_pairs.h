// Inequalities with two handles: two combs that share teeth.
//
// Call a tooth *broken* by a handle if the tour has no edge within it that leaves the handle. A
// handle with k teeth, of which it breaks b, has x(delta) >= k + 1 - 2b, and a broken tooth has
// x(delta) >= 4: that is the comb inequality. A tooth that two handles split in different ways has
// x(delta) >= 6 if both break it. So in the sum of the two combs it need count only once, and the
// demand falls by 2. This gives the 2-path inequalities and the clique trees with two handles.
#pragma once

#include <span>
#include <vector>

#include "core/deadline.h"
#include "separation/combs/comb.h"

namespace subtour {

// Pairs of the combs in which overlapping teeth are united, with a slack below the limit: for each
// comb the best with an earlier one.
[[nodiscard]] std::vector<NodeCut> paired_combs(const ShrunkPoint& point,
                                                std::span<const Comb> combs, double slack_limit,
                                                const Deadline& deadline);

}  // namespace subtour
