// Separators of cuts whose sets may cross. Each is a pure function from a point to normalised cuts
// that it violates, with none twice. Only those called exact prove anything by an empty result.
// A point that is shrunk gives only the cuts whose sets are made of its nodes.
#pragma once

#include <span>
#include <vector>

#include "core/deadline.h"
#include "separation/combs/shrunk_point.h"
#include "separation/cut.h"
#include "separation/incidence.h"

namespace subtour {

// Sets from which less than 2 leaves. Exact if every degree is 2.
[[nodiscard]] std::vector<Cut> find_subtours(const Support& point);

// Padberg and Hong: the handles are components and blocks of the fractional edges.
[[nodiscard]] std::vector<Cut> find_block_blossoms(const ShrunkPoint& point);

// Exact (Padberg and Rao), for a point that violates no subtour cut.
[[nodiscard]] std::vector<Cut> find_blossoms(const ShrunkPoint& point, const Deadline& deadline);

// Blossoms of the graph in which tight sets are shrunk are combs of the whole (Padberg and
// Grotschel). `sets` are more that may serve as handles or teeth. Each seed shrinks in another way,
// and each level gives a coarser point.
[[nodiscard]] std::vector<Cut> find_combs(const ShrunkPoint& point,
                                          std::span<const CitySet* const> sets, std::uint64_t seed,
                                          const Deadline& deadline, std::int32_t level_count = 8);

// Violated cuts that differ a little from the given ones, which are plain and nearly tight.
[[nodiscard]] std::vector<Cut> tighten_cuts(const ShrunkPoint& point,
                                            std::span<const Cut* const> cuts,
                                            const Deadline& deadline);

}  // namespace subtour
