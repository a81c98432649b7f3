// The few edges that local search may add at each city: those that the LP uses, then those with the
// least reduced costs. A reduced cost is the least that an edge adds to the bound, so it finds the
// long edges between clusters, which lists of nearest neighbours miss.
//
// Where the bound is weak, a good tour has a few long edges with far higher reduced costs than the
// short ones beside them. So a wider list adds the next best edges that lead in new directions.
//
// Invariant: no candidate is fixed or missing, or ends at a city that has two fixed edges.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/buckets.h"
#include "core/deadline.h"
#include "simplex/nested/lp.h"
#include "solver/tour/heuristic/partners.h"
#include "solver/tour/heuristic/weights.h"

namespace subtour {

inline constexpr std::int32_t most_candidates = 20;  // At one city.

struct Candidate {
  CityId head;
  Weight weight;
};

// By city, lightest first.
using Candidates = Buckets<Candidate>;

// The most candidates at one city.
struct Quota {
  std::int32_t best;
  std::int32_t spread = 0;  // Besides those, each in a direction of its own.
};

// How many of the best are enough as a rule.
[[nodiscard]] std::int32_t candidates_per_city(const Problem& problem);

// For a loop over all cities.
inline void check_now_and_then(const Deadline& deadline, std::int32_t city) {
  if (city % 4096 == 0) deadline.check();
}

// Calls visit(city, candidate) once for each edge that either of its ends has chosen. At the
// deadline it throws Stopped.
template <class Visit>
void for_each_candidate_edge(const Candidates& candidates, std::int32_t city_count,
                             const Deadline& deadline, const Visit& visit) {
  for (const CityId city : IdRange<CityId>(city_count)) {
    check_now_and_then(deadline, index_of(city));
    for (const Candidate& candidate : candidates[index_of(city)]) {
      const std::span<const Candidate> back = candidates[index_of(candidate.head)];
      if (city < candidate.head || std::ranges::find(back, city, &Candidate::head) == back.end())
        visit(city, candidate);
    }
  }
}

// Edges worth a look, with none twice. A lower rank is better. The LP need not be solved.
[[nodiscard]] std::vector<RankedEdge> promising_edges(const Problem& problem, const Lp<double>& lp,
                                                      const Potentials& potentials,
                                                      const Partners& fixed,
                                                      const Deadline& deadline);

[[nodiscard]] Candidates choose_candidates(const Problem& problem,
                                           std::span<const RankedEdge> edges,
                                           const Weights& weights, Quota quota);

}  // namespace subtour
