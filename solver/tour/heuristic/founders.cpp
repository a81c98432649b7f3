#include "solver/tour/heuristic/founders.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/hash.h"
#include "solver/tour/heuristic/ends.h"
#include "solver/tour/heuristic/fragments.h"
#include "solver/tour/heuristic/rounds.h"

namespace subtour {
namespace {

// A reduced cost counts up to so many times the mean size of those at its ends.
constexpr double widest_rank = 2.0;
constexpr std::int32_t rank_count = 256;
// Each founder has its own amount, in the units of a rank.
constexpr double least_noise = 0.5;
constexpr double most_noise = 2.0;
constexpr double kicks_per_end = 0.05;
constexpr double share_with_wide_search = 0.4;

}  // namespace

Founders::Founders(const SearchSpace& space, const Deadline& deadline) : space_(space) {
  IdVector<CityId, double> sizes(space.problem.originals.size(), 0.0);
  for (const CityId city : sizes.ids()) {
    check_now_and_then(deadline, index_of(city));
    const std::span<const Candidate> candidates = space.candidates[index_of(city)];
    for (const Candidate& candidate : candidates)
      sizes[city] += std::abs(space.reduced_cost(city, candidate.head)) / count_of(candidates);
  }
  for_each_candidate_edge(
      space.candidates, sizes.size(), deadline, [&](CityId u, const Candidate& candidate) {
        const double widest = widest_rank * (sizes[u] + sizes[candidate.head]) / 2;
        const double rank = widest > 0.0 ? space.reduced_cost(u, candidate.head) / widest : 0.0;
        choices_.push_back({{u, candidate.head}, (1.0 + std::clamp(rank, -1.0, 1.0)) / 2});
      });
}

Cycle Founders::make(std::uint64_t seed, const Deadline& deadline) const {
  const double noise = least_noise * std::pow(most_noise / least_noise, random_fraction(~seed));
  const Buckets<CityPair> by_rank(rank_count, [&](const auto& put) {
    std::uint64_t key = scramble(seed);
    for (const auto& [ends, rank] : choices_) {
      const double share = (rank + noise * random_fraction(key++)) / (1.0 + noise);
      put(static_cast<std::int32_t>(share * (rank_count - 1)), ends);
    }
  });
  Fragments fragments(space_.problem, deadline);
  for (const auto& [u, v] : by_rank.all()) fragments.add(u, v);
  const bool is_wide = random_fraction(seed + 1) < share_with_wide_search;
  return search_in_rounds(space_, is_wide ? space_.wide_candidates : space_.candidates,
                          join_ends(space_, std::move(fragments), kicks_per_end, deadline),
                          {.seed = seed, .deadline = deadline});
}

}  // namespace subtour
