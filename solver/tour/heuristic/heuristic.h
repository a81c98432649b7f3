// Good tours fast: a start guided by a point of the LP, then chained Lin-Kernighan with Or-opt
// moves. An Evolution goes on from there.
//
// It works on any tour problem of three or more cities, and keeps every fixed edge. Where edges are
// missing, a cycle may still use some; length_of tells.
#pragma once

#include <cstdint>
#include <memory>

#include "core/deadline.h"
#include "separation/incidence.h"
#include "simplex/nested/lp.h"
#include "solver/pricing/problem.h"
#include "solver/pricing/tolls.h"
#include "solver/tour/cycle.h"

namespace subtour {

struct Effort {
  std::int64_t kicks = 0;
  std::uint64_t seed = 0;
  double enough = -infinity;  // It stops at this length.
  Deadline deadline{};        // At which it returns what it has, and does not throw.
};

// The effort of a run of kicks that is to end by itself.
[[nodiscard]] std::int64_t default_kicks(std::int32_t city_count);

// A rough cycle that needs no LP, in near-linear time. The deadline only makes it rougher.
[[nodiscard]] Cycle quick_cycle(const Problem& problem, const Deadline& deadline = {});

struct SearchSpace;

// Several threads may use one at once. The problem must outlive it.
class TourHeuristic {
 public:
  // Takes its candidate edges from the reduced costs of an LP whose cuts are all nested. It need
  // not be optimal or feasible. At the deadline it throws Stopped.
  TourHeuristic(const Problem& problem, const Tolls& tolls, const Lp<double>& lp,
                const Deadline& deadline = {});

  // Joins the heaviest edges of a point. After the deadline it takes less care.
  [[nodiscard]] Cycle follow(const Support& point, const Deadline& deadline = {}) const;
  // Never longer. Short of the deadline, the same arguments give the same cycle on any threads.
  [[nodiscard]] Cycle improve(Cycle cycle, const Effort& effort) const;

  [[nodiscard]] const SearchSpace& space() const { return *space_; }

 private:
  std::shared_ptr<const SearchSpace> space_;
};

}  // namespace subtour
