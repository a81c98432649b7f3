// Zero-half cuts (Caprara and Fischetti).
//
// Take rows a.x <= b of whole numbers whose sum has even coefficients and an odd right side. Half
// of that sum, rounded down, is violated if their slacks add up to less than 1. With the degrees,
// the bounds and the subtour cuts for rows, these are the combs and the domino-parity cuts, and on
// split cities also cuts that see direction, such as Balas's odd closed alternating trails.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/deadline.h"
#include "separation/combs/shrunk_point.h"
#include "separation/cut.h"
#include "separation/incidence.h"

namespace subtour {

// What may serve as rows, besides the sets that are grown.
struct KnownRows {
  std::span<const Cut* const> cuts{};  // Plain, and valid for all tours.
  std::span<const CitySet* const> sets{};
};

// Violated cuts, normalised and distinct. A comb comes as a plain cut, and any other is rounded
// modulo 4. Sets are grown from the nodes of `shrunk`, which is the same point. It is a heuristic,
// and each seed gives other cuts. A whole component of the fractional edges that an odd number of
// 1-edges leave is left to find_block_blossoms.
[[nodiscard]] std::vector<Cut> find_zero_half_cuts(const Support& point, const ShrunkPoint& shrunk,
                                                   const KnownRows& known, std::uint64_t seed,
                                                   const Deadline& deadline);

}  // namespace subtour
