// The few edges that local search may add at each city: those that the LP uses, then those with the
// least reduced costs. A reduced cost is the least that an edge adds to the bound, so it finds the
// long edges between clusters, which lists of nearest neighbours miss.
//
// Invariant: no candidate is fixed or missing, or ends at a city that has two fixed edges.
#pragma once

#include <vector>

#include "core/buckets.h"
#include "simplex/nested/lp.h"
#include "solver/tour/heuristic/partners.h"
#include "solver/tour/heuristic/weights.h"

namespace subtour {

inline constexpr std::int32_t most_candidates = 10;  // At one city.

struct Candidate {
  CityId head;
  Weight weight;
};

// By city, lightest first.
using Candidates = Buckets<Candidate>;

// Edges worth a look, with none twice. A lower rank is better. The LP need not be solved.
[[nodiscard]] std::vector<RankedEdge> promising_edges(const Problem& problem, const Lp<double>& lp,
                                                      const Potentials& potentials,
                                                      const Partners& fixed,
                                                      const Deadline& deadline);

[[nodiscard]] Candidates choose_candidates(const Problem& problem,
                                           std::span<const RankedEdge> edges,
                                           const Weights& weights);

}  // namespace subtour
