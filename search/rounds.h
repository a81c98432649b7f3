// Rounds of separation, dual simplex and pricing on the LP of a node.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "search/journal.h"
#include "search/node_lp.h"
#include "search/prices.h"
#include "search/trail.h"

namespace subtour::search {

// Cuts that hold for every solution, and that the point may violate.
using Separator =
    std::function<std::vector<RowRef>(const NodeLp&, const SparsePoint&, std::uint64_t seed)>;

// How far outside its bounds a solve may leave a variable. See general::Limits.
struct Roughness {
  double usual = 0.0;
  double for_separators = 0.0;  // Of the point that a stage sees. No more than the usual.
};

struct CutPlan {
  // A round takes the next separator only if those before it have gained less than `least_gain`. If
  // all have, the cuts have tailed off.
  std::vector<Separator> stages{};
  // Many cuts of one round say much the same, and once the best are in, most others hold.
  std::int32_t batch_size = std::numeric_limits<std::int32_t>::max();
  // Of the cuts of one search. The rest would make the LP dense, for little gain.
  std::int32_t most_batches = std::numeric_limits<std::int32_t>::max();
  // How many earlier points are mixed into the one that the separators see. See trail.h.
  std::size_t memory = 0;
  // How often violated constraints are added before a stage, at most. The last few gain little.
  std::int32_t constraint_turns = std::numeric_limits<std::int32_t>::max();
  double least_gain = -infinity;
  // On a degenerate LP many cuts must enter before the bound moves. So many rounds that gain less
  // are forgiven, if they have had more cuts than batches.
  std::int32_t patience = 0;
  std::int32_t most_rounds = std::numeric_limits<std::int32_t>::max();
  Roughness roughness{};
  double cutoff = infinity;
};

enum class RoundsEnd : std::uint8_t {
  cut_off,        // The bound is above the cutoff, or infinite if there is no solution.
  tailed_off,     // It leaves an optimal point that violates no constraint.
  out_of_rounds,  // So does this, unless the plan is rough.
  unsolved,  // The simplex method gave up, or its ray proves nothing. The bound is still valid.
};

// Those that the point clearly violates, best first.
[[nodiscard]] std::vector<RowRef> ranked_by_merit(std::vector<RowRef> cuts, Point& point);

class Rounds {
 public:
  // Each pricing is offered to the bound. The trail may come from earlier rounds at the node.
  Rounds(NodeLp& lp, NodeBound& bound, CutPlan plan, std::uint64_t seed, Trail trail = {})
      : lp_(lp), bound_(bound), plan_(std::move(plan)), seed_(seed), trail_(std::move(trail)) {}

  RoundsEnd run();
  // After a run that left a point: the pricing of that basis.
  [[nodiscard]] const Prices& prices() const { return *prices_; }
  [[nodiscard]] const Trail& trail() const { return trail_; }

 private:
  // Nothing while the rounds can go on.
  using Stop = std::optional<RoundsEnd>;
  // The two counts below, and the objective.
  struct Mark {
    std::int64_t changes;
    std::int64_t overflows;
    double objective;
  };

  [[nodiscard]] Mark mark() const { return {changes_, overflows_, lp_.objective()}; }
  [[nodiscard]] bool has_gained_since(const Mark& start) const;
  [[nodiscard]] Stop separate_in_stages(const Mark& start);
  [[nodiscard]] Stop settle();
  [[nodiscard]] Stop add_constraints(std::int32_t turns, bool searches_pool, double roughness);
  [[nodiscard]] Stop add_in_batches(std::vector<RowRef> cuts, double roughness);
  [[nodiscard]] Stop solve(bool prices_all, double roughness);

  NodeLp& lp_;
  NodeBound& bound_;
  CutPlan plan_;
  std::uint64_t seed_;
  Trail trail_;
  std::int64_t changes_ = 0;
  std::int64_t overflows_ = 0;  // How often cuts were left when the batches were over.
  std::optional<Prices> prices_;
};

}  // namespace subtour::search
