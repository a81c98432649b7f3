// A cut against all tours of a few cities, and small points for a separator to cut off.
#pragma once

#include <cstdint>
#include <optional>
#include <random>
#include <span>
#include <string>

#include "separation/cut.h"
#include "separation/incidence.h"
#include "verify/rules.h"

namespace subtour {

// The least left side that a tour has, by Held and Karp's recursion. For 3 to about 14 cities.
[[nodiscard]] std::int32_t least_over_tours(const Cut& cut, std::int32_t city_count);

// Demand less left side, by coefficient_of.
[[nodiscard]] double violation_by_definition(const Cut& cut, const Support& point);

// What the checker has derived from a table.
[[nodiscard]] Cut cut_from(const verify::Inequality& derived, const CutTable& table);
// Both the checker and the solver must arrive at the cut from its derivation.
[[nodiscard]] std::optional<std::string> find_derivation_defect(const Cut& cut,
                                                                std::int32_t city_count);

// What a separator promises: its cuts hold for all tours, follow from their derivations, are
// normalised, are violated by more than `least_violation`, and come once each.
[[nodiscard]] std::optional<std::string> find_cut_defect(std::span<const Cut> cuts,
                                                         const Support& point,
                                                         double least_violation);

// Degrees are 2, and no edge is above 1. A mixture of up to `part_count` points that resemble each
// other, most of them cycles of halves joined by paths of 1-edges. So it often violates a comb, and
// sometimes a subtour cut. Requires 6 cities or more.
[[nodiscard]] Support random_fractional_point(std::int32_t city_count, std::int32_t part_count,
                                              std::mt19937& random);

}  // namespace subtour
