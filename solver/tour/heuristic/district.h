// Some cities of a cycle as a small tour problem of their own, for one thread.
//
// They are numbered in the order of the cycle, and each path that leaves the district shrinks to a
// pinned edge. So any tour of the district that keeps its pinned edges gives a cycle of all cities,
// and both gain the same.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/tour/cycle.h"
#include "solver/tour/heuristic/candidates.h"

namespace subtour {

// What local search knows of a whole problem.
struct SearchSpace {
  const Problem& problem;
  Partners fixed;
  Potentials potentials;
  Weights weights;
  Candidates candidates;
  Candidates wide_candidates;  // With some long edges, for variety within a population.

  [[nodiscard]] double reduced_cost(CityId u, CityId v) const {
    return problem.network->cost(u, v) - potentials.dual_sum(u, v);
  }
};

// The place of each city in a cycle.
using Places = IdVector<CityId, std::int32_t>;

[[nodiscard]] Places places_in(const Cycle& cycle);

// The places first, ..., last - 1.
[[nodiscard]] std::vector<std::int32_t> run_of(std::int32_t first, std::int32_t last);

class District {
 public:
  // `members` are three or more places in the cycle, in rising order. It takes the candidates that
  // join two of them. The space must outlive it.
  District(const SearchSpace& space, const Candidates& candidates, const Cycle& cycle,
           const Places& places, std::vector<std::int32_t> members);

  [[nodiscard]] std::int32_t size() const { return originals_.size(); }
  [[nodiscard]] CityId original(CityId city) const { return originals_[city]; }
  [[nodiscard]] std::span<const Candidate> candidates(CityId city) const {
    return candidates_[index_of(city)];
  }
  [[nodiscard]] Weight weight(CityId u, CityId v) {
    const CityPair pair{std::min(u, v), std::max(u, v)};
    Memo& memo = memos_[(index_of(pair.u) * 0x9e3779b1U + index_of(pair.v)) & (memos_.size() - 1)];
    if (memo.pair != pair) memo = {pair, space_.weights.between(originals_[u], originals_[v])};
    return memo.weight;
  }
  [[nodiscard]] double reduced_cost(CityId u, CityId v) const {
    return space_.reduced_cost(originals_[u], originals_[v]);
  }
  // Of the edge from each city to the next, in the cycle that it was made from.
  [[nodiscard]] std::vector<Weight> first_weights() const;
  // That cycle, with the district's cities in the order of `tour`.
  [[nodiscard]] Cycle expand(const Cycle& cycle, const Cycle& tour) const;

 private:
  struct Memo {
    CityPair pair{no_partner, no_partner};
    Weight weight = 0;
  };

  // How many cities of the cycle lie between a city of the district and the next.
  [[nodiscard]] std::int32_t gap_after(std::int32_t at) const;

  const SearchSpace& space_;
  std::vector<std::int32_t> members_;
  IdVector<CityId, CityId> originals_;
  Candidates candidates_;
  std::vector<Memo> memos_;  // Recent weights. Their number is a power of two.
};

}  // namespace subtour
