// The first members of a population: local optima that differ from one another all over the map.
//
// Each is greedy on the candidates, in the order of their reduced costs with random noise added,
// and is then improved by Lin-Kernighan with no kicks. A reduced cost is measured against the
// others at its ends, so that dense and sparse parts of the map are shuffled alike. Some founders
// search with the wide candidates. They end longer as a rule, but bring edges that no other would.
#pragma once

#include <cstdint>
#include <vector>

#include "core/deadline.h"
#include "solver/tour/heuristic/district.h"

namespace subtour {

// Several threads may use one at once.
class Founders {
 public:
  // The space must outlive it. At the deadline it throws Stopped.
  explicit Founders(const SearchSpace& space, const Deadline& deadline = {});

  // After the deadline it is poor, but still a cycle.
  [[nodiscard]] Cycle make(std::uint64_t seed, const Deadline& deadline) const;

 private:
  struct Choice {
    CityPair ends;
    double rank;  // From 0 to 1; lower is better.
  };

  const SearchSpace& space_;
  std::vector<Choice> choices_;
};

}  // namespace subtour
