// Small instances whose subtour LP tends to end well below the shortest tour. The cheap edges are
// those of a fractional vertex, and their costs differ by little, so many tours are nearly best.
#pragma once

#include <array>
#include <cstdint>

#include "core/instance.h"

namespace subtour {

enum class GapKind : std::uint8_t {
  symmetric,
  directed,
  sparse,
  directed_sparse,
  fixed_edges,
  real,
  tolls,           // Whole and huge, of both signs, at a few cities or at all.
  directed_tolls,  // For leaving and for arriving.
  real_tolls,
  huge,           // Whole costs near 10^14, which differ in their last digits too.
  huge_for_none,  // 10^12 on most edges, which a tour may need.
};

inline constexpr std::array gap_kind_names = {
    "symmetric",      "directed",   "sparse", "directed_sparse", "fixed_edges", "real", "tolls",
    "directed_tolls", "real_tolls", "huge",   "huge_for_none"};
inline constexpr int gap_kind_count = count_of(gap_kind_names);

// Requires 6 cities or more.
[[nodiscard]] Instance gap_instance(GapKind kind, std::int32_t city_count, int seed);

}  // namespace subtour
