// Mod-k cuts: add up whole multiples of some rows, divide by k, and round everything down.
//
// Nothing is lost on the left if the sum is a multiple of k at each fractional vertex. With k = 2
// the cut is then violated if the right side is odd, and the slacks of the rows add up to less than
// 1. With a larger prime only tight rows are tried. Each component of the fractional vertices is
// searched by itself.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/deadline.h"
#include "solver/independent_set/cuts/inequality.h"

namespace subtour::mis {

// Violated cuts, from rows that the point satisfies. It is a heuristic, and each seed gives other
// cuts. At the deadline it throws Stopped.
[[nodiscard]] std::vector<Inequality> find_mod_k_cuts(std::span<const Inequality* const> rows,
                                                      const VertexValues& point, std::int32_t prime,
                                                      std::uint64_t seed, const Deadline& deadline);

}  // namespace subtour::mis
