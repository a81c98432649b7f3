// Teeth for a given handle. A tooth T lowers the slack of a comb by its *gain*, 3 - x(delta(T)).
//
// Each edge that leaves the handle, the heaviest first, grows into the best tooth that avoids the
// others. Those with a gain are kept, and one more or one fewer if their number is even.
#pragma once

#include <optional>
#include <vector>

#include "separation/combs/comb.h"
#include "separation/combs/growing_set.h"

namespace subtour {

class ToothGrower {
 public:
  explicit ToothGrower(const ShrunkPoint& point);

  // If it has three teeth or more, and a slack below the limit.
  [[nodiscard]] std::optional<Comb> comb(const Nodes& handle, double slack_limit);

 private:
  struct Tooth {
    Nodes nodes;
    double gain;
  };

  [[nodiscard]] Tooth grown(const WeightedEdge<double>& edge);
  [[nodiscard]] bool is_free(const WeightedEdge<double>& edge) const {
    return !is_taken_.contains(edge.u) && !is_taken_.contains(edge.v);
  }
  void take(Tooth tooth);
  void make_odd();

  const ShrunkPoint& point_;
  GrowingSet set_;
  NodeMarks in_handle_;
  NodeMarks is_taken_;
  std::vector<WeightedEdge<double>> leaving_;
  std::vector<Tooth> teeth_;
  std::vector<Tooth> spares_;  // Without a gain.
};

}  // namespace subtour
