// Simple domino-parity cuts, after Letchford and Lodi, Fleischer, Letchford and Lodi, and
// Stratopoulos.
//
// A *domino* is two disjoint sets A and B that leave out some city. Its weight is
//
//   (x(delta(A)) + x(delta(B)) + x(delta(A + B))) / 2 - 3,
//
// which is a whole number from 0 on in every tour. Take an odd number of dominoes and a handle H,
// and let F be the edges that lie in an odd number of the sets delta(H) and E(A : B). Then x(F) and
// the weights add up to an odd number in every tour, so to at least 1. Twice that inequality is a
// rounded cut of modulus 4. A domino is a simple *tooth* if A, its root, is one node: a city or a
// shrunk set. B is its body.
//
// Both separators are pure functions. They return a few hundred normalised cuts at most, none
// twice, preferring small ones, and an ordinary comb as a plain cut. Neither is exact.
#pragma once

#include <span>
#include <vector>

#include "core/deadline.h"
#include "separation/cut.h"
#include "separation/incidence.h"

namespace subtour {

// The bodies are grown greedily, and `sets` are more that may serve. While it has few cuts, it
// shrinks nearly tight sets and tries again.
[[nodiscard]] std::vector<Cut> find_domino_parity(const Support& point,
                                                  std::span<const CitySet* const> sets,
                                                  const Deadline& deadline);

// The bodies are intervals of the tour, and every cut is tight at it.
[[nodiscard]] std::vector<Cut> find_primal_domino_parity(const Support& point,
                                                         std::span<const CityId> tour,
                                                         const Deadline& deadline);

}  // namespace subtour
