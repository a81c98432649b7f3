// Maximally violated mod-k cuts (Caprara, Fischetti and Letchford; Verweij 3.3.5).
//
// Take rows a.x <= b of whole numbers that a point meets with equality. If multiples of them add up
// to 0 modulo k on its support, and to k - 1 on the right, then dividing by k and rounding down
// gives a cut that is violated by (k - 1) / k. As a rounded Cut it has the modulus 2k, and is
// violated by 2 (k - 1).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/deadline.h"
#include "separation/cut.h"
#include "separation/incidence.h"

namespace subtour {

// Up to 100 normalised and distinct cuts, those of the fewest rows first. The rows are the degrees,
// the 1-edges and find_tight_rows, so an empty result proves nothing. Each seed orders the rows in
// another way. Requires `cuts` that hold for all tours, and a small odd prime.
// For 2, see zero_half.h.
[[nodiscard]] std::vector<Cut> find_mod_k_cuts(const Support& point,
                                               std::span<const Cut* const> cuts, std::int32_t prime,
                                               std::uint64_t seed, const Deadline& deadline);

}  // namespace subtour
