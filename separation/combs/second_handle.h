// A comb paired with a copy of itself whose handle is larger or smaller: a 2-path inequality.
//
// A tooth counts once if it has a node between the two handles, and twice otherwise (see
// comb_pairs.h). So the slack is twice the comb's, plus the change in the handle's boundary, less
// the excess of the teeth that count once. Nodes cross the handle greedily, all in one direction,
// and one that lies in no tooth may join a tooth as it does so.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "separation/combs/comb.h"

namespace subtour {

class HandleDoubler {
 public:
  enum class Way : std::uint8_t { outwards, inwards };

  explicit HandleDoubler(const ShrunkPoint& point);

  // The best on that way, if its slack is below the limit.
  [[nodiscard]] std::optional<NodeCut> doubled(const Comb& comb, Way way, double slack_limit);

 private:
  struct Tooth {
    double excess = 0.0;
    std::int32_t nodes_ahead = 0;
    bool counts_once = false;
  };
  struct Step {
    std::int32_t node = -1;
    std::int32_t tooth = -1;  // Which then counts once.
    double change = 0.0;      // Of the slack.
  };

  double load_teeth(const Comb& comb);
  void load_front(const Comb& comb);
  [[nodiscard]] std::optional<Step> step_for(std::int32_t node) const;
  [[nodiscard]] std::optional<Step> best_step() const;
  void take(const Step& step);
  [[nodiscard]] NodeCut cut_after(const Comb& comb, std::int32_t step_count, double slack);
  // Whether the second handle's edge has yet to pass a node.
  [[nodiscard]] bool is_ahead(std::int32_t node) const {
    return in_handle_.contains(node) == (way_ == Way::inwards);
  }
  [[nodiscard]] std::int32_t tooth_of(std::int32_t node) const {
    return in_tooth_.contains(node) ? tooth_numbers_[node] : -1;
  }

  const ShrunkPoint& point_;
  Way way_ = Way::outwards;
  NodeMarks in_handle_;  // The second.
  NodeMarks in_tooth_;
  NodeMarks in_front_;
  Nodes tooth_numbers_;
  Nodes front_;  // Nodes ahead with a neighbour behind.
  std::vector<Tooth> teeth_;
  std::vector<Step> steps_;
};

}  // namespace subtour
