// The sum of dual * coefficient that the rows of a proof give an edge, in steps of the duals' grid.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/tour_proof.h"
#include "verify/rules.h"

namespace subtour::verify {

// Throws Rejection unless all indices are in range, and no dual sum or part of one can reach 2^62.
void check_sizes(const GridDuals& duals, std::span<const Inequality> cuts, std::int32_t city_count);

// These require checked duals.
[[nodiscard]] std::vector<std::int64_t> dual_sums(const GridDuals& duals, const CutTable& table,
                                                  std::span<const Inequality> cuts,
                                                  std::span<const CityPair> edges);
// A number for each city, so that no edge's dual sum is above those of its two ends together.
[[nodiscard]] std::vector<std::int64_t> greatest_shares(const GridDuals& duals,
                                                        const CutTable& table,
                                                        std::span<const Inequality> cuts);

}  // namespace subtour::verify
